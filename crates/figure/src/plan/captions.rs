//! The text that belongs to edges and to groups.

use batchlayout_graph::watch;
use batchlayout_model::TextColumn;
use batchlayout_model::drawing::{Caption, TextBlock};
use batchlayout_model::look::{FONT_SIZE, Rgb, at};

use super::Plan;
use crate::edges::chosen_labels;
use crate::{Error, labels};

/// By default a file's edge labels are drawn if there are at most so many: between dots, and between cards.
const MOST_BY_DEFAULT: [usize; 2] = [200, 2000];
/// In points, where the file does not say and the vertices' labels are of the usual size.
const SMALLER: f32 = 11.5;

impl Plan<'_> {
    /// `None` for a blank text.
    fn caption(&self, text: &str, em: f32, colour: Option<Rgb>, has_wide_font: bool) -> Option<Caption> {
        let is_set_elsewhere = self.look.cards.is_some() || self.style.routes == Some(true);
        let widest = match text.contains('\n') {
            _ if is_set_elsewhere => f32::INFINITY,
            true => 3.0 * labels::WIDEST,
            false => labels::WIDEST,
        };
        let block = (!text.trim().is_empty()).then(|| TextBlock::new(text, widest))?;
        let ems =
            if is_set_elsewhere { TextBlock::size_elsewhere(text, has_wide_font) } else { block.size() };
        Some(Caption { size: ems.map(|ems| ems * em), block, em, colour })
    }

    pub(super) fn make_edge_labels(&mut self) -> Result<(), Error> {
        let look = self.look.clone();
        let (own, chosen) = (&look.edges, chosen_labels(&self.subject, &self.style)?);
        let none = TextColumn::default();
        let columns = chosen.as_ref().map_or(own.labels.each_ref(), |chosen| [&none, &none, chosen]);
        let links = self.links.list.as_ref().filter(|_| self.subject.edges.is_some() || chosen.is_some());
        let is_labelled = |&edge: &usize| columns.iter().any(|labels| !labels.get(edge).trim().is_empty());
        let shown = links.into_iter().flatten().enumerate().filter(|(_, link)| !link.is_hidden);
        let labelled: Vec<usize> = shown.map(|(edge, _)| edge).filter(is_labelled).collect();
        let is_asked_for = chosen.is_some() || self.style.routes == Some(true);
        let most =
            if is_asked_for { labels::MOST_LABELS } else { MOST_BY_DEFAULT[usize::from(!self.has_dots())] };
        self.shapes.edge_label_count = if self.style.hides_edges { 0 } else { labelled.len() };
        if self.shapes.edge_label_count == 0 || labelled.len() > most || !self.links.may_be_strokes() {
            return Ok(());
        }
        self.shapes.edge_labels.resize_with(self.subject.edge_count(), Default::default);
        let usual = if look.cards.is_some() || self.style.routes == Some(true) { FONT_SIZE } else { SMALLER };
        for edge in labelled {
            watch::checkpoint();
            let [middle, at_ends] = at(&own.font_sizes, edge).unwrap_or([usual; 2]);
            for (slot, em) in [at_ends, at_ends, middle].into_iter().enumerate() {
                self.shapes.edge_labels[edge][slot] = self.caption(
                    columns[slot].get(edge),
                    em,
                    at(&own.font_colours, edge),
                    own.has_wide_fonts,
                );
            }
        }
        Ok(())
    }

    pub(super) fn make_titles(&mut self) {
        let nesting = self.subject.nesting;
        let title = |group: usize| {
            let look = self.group_look(group);
            let name = if look.is_hidden { "" } else { nesting.name(group) };
            self.caption(name, look.font_size.unwrap_or(FONT_SIZE), look.font_colour, look.has_wide_font)
        };
        self.shapes.titles = (0..nesting.len()).map(title).collect();
    }
}
