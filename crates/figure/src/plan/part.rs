//! A part of a graph that is drawn as it is in the whole: in the same viewport, and with the same sizes and colours.

use batchlayout_graph::primitives::picked;

use super::Plan;
use crate::edges::Links;
use crate::viewport::Viewport;
use crate::{Error, Style, Subject};

pub(crate) struct Part<'a> {
    subject: Subject<'a>,
    /// Its vertices' numbers in the whole, in rising order.
    kept: Vec<u32>,
    links: Links,
    style: Style,
}

impl<'a> Plan<'a> {
    /// The whole's plan, whose legend explains the part's edges. The style's highlighted vertices are the part's.
    pub(crate) fn with_part(
        whole: Subject<'a>,
        subject: Subject<'a>,
        kept: &[u32],
        style: &Style,
    ) -> Result<(Self, Part<'a>), Error> {
        style.check_for(&subject)?;
        let of_whole = Style {
            edge_color_by: None,
            edge_width_by: None,
            edge_label_by: None,
            highlighted: Vec::new(),
            ..style.clone()
        };
        let mut plan = Self::for_picture(whole, &of_whole, None)?;
        let mut links = Links::new(&subject, style, &mut plan.colouring, &plan.theme)?;
        (plan.links.colour_key, plan.links.widths) = (links.colour_key.take(), links.widths.take());
        // A series would change its look where a part is small enough for routes.
        let routes = style.routes.or((!plan.is_routed()).then_some(false));
        let style = Style { heading: plan.style.heading.clone(), routes, ..style.clone() };
        Ok((plan, Part { subject, kept: kept.into(), links, style }))
    }

    pub(crate) fn keep_only(
        &mut self,
        Part { subject, kept, mut links, style }: Part<'a>,
        viewport: &mut Viewport,
    ) {
        (links.colour_key, links.widths) = (self.links.colour_key.take(), self.links.widths.take());
        (self.look, self.subject, self.links, self.style) = (subject.look.clone(), subject, links, style);
        viewport.points = picked(&viewport.points, &kept);
        viewport.depths = viewport.depths.as_ref().map(|depths| picked(depths, &kept));
        (self.shapes.marks, self.importance) =
            (picked(&self.shapes.marks, &kept), picked(&self.importance, &kept));
        let coding = &mut self.colouring.vertices;
        coding.shades = picked(&coding.shades, &kept);
        coding.classes.iter_mut().for_each(|classes| classes.of_rows = picked(&classes.of_rows, &kept));
        self.shapes.label_count = self
            .style
            .labels
            .unwrap_or_else(|| super::default_label_count(&self.subject, &self.style))
            .min(kept.len());
        let (labels, faces) =
            (std::mem::take(&mut self.shapes.labels), std::mem::take(&mut self.shapes.faces));
        if self.has_cards() {
            let own =
                labels.into_iter().zip(faces).filter(|(label, _)| kept.binary_search(&label.vertex).is_ok());
            (self.shapes.labels, self.shapes.faces) = own.unzip();
            self.shapes.labels.iter_mut().zip(0..).for_each(|(label, v)| label.vertex = v);
            self.shapes.label_count = kept.len();
        }
        (self.shapes.edge_labels, self.shapes.titles) = (Vec::new(), Vec::new());
        self.make_text().expect("the style has been checked for the part");
    }
}
