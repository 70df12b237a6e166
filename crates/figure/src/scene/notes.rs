//! What a picture does not show, for people to read.

use super::Scene;
use crate::items::Item;
use crate::{labels, text};

/// An image of more pixels than this gets a note. A PNG of this size takes tens of megabytes.
const VERY_LARGE: usize = 25_000_000;

/// What shows a scene, as far as its notes depend on that.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    /// A still picture that holds its glyphs.
    WithGlyphs,
    /// A still picture whose text the reader's own fonts show.
    WithText,
    /// The viewer, which places labels itself.
    Viewer,
}

impl Scene<'_> {
    fn diagram_notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.has_cards() && !self.look.undrawn.is_empty() {
            notes.push(format!("the picture does not show the file's {}", self.look.undrawn.join(", ")));
        }
        let remedy = if self.is_spaced { "" } else { "; `no_overlap` makes room" };
        let unboxed = self.boxes.iter().filter(|own| own.is_none()).count();
        if unboxed > 0 {
            let all = self.boxes.len();
            notes.push(format!(
                "{unboxed} of {all} groups have no box, as it would hold more than their members{remedy}"
            ));
        }
        let blocked = self.routes.iter().flatten().filter(|route| !route.is_clear()).count();
        if blocked > 0 && (self.has_cards() || self.style.routes.is_some()) {
            notes.push(format!(
                "{blocked} edges find no way around the vertices, and pass behind some{remedy}"
            ));
        }
        let labelled = self.routes.iter().flatten().filter(|route| route.labels() != [None; 3]).count();
        match self.shapes.edge_label_count - labelled {
            0 => {}
            count if self.shapes.edge_labels.is_empty() && self.style.edge_label_by.is_none() => {
                notes
                    .push(format!("{count} edge labels are too many to draw; `edge_label_by` asks for them"));
            }
            count => notes.push(format!(
                "{count} of {} edge labels are left out for lack of room",
                self.shapes.edge_label_count
            )),
        }
        notes
    }

    /// Says what the picture does not show: far vertices, labels and boxes without room, what the file asks for in vain, and
    /// characters that no font has.
    pub fn notes(&self, medium: Medium) -> Vec<String> {
        let mut notes = Vec::new();
        if self.viewport.outliers > 0 {
            notes.push(format!("{} far vertices lie outside the picture's frame", self.viewport.outliers));
        }
        notes.extend(self.diagram_notes());
        if medium == Medium::Viewer {
            return notes;
        }
        let (width, height) = (self.viewport.width, self.viewport.height);
        if self.style.size.is_none() && width * height > VERY_LARGE {
            notes.push(format!(
                "the picture grows to {width}x{height} pixels to make room for its labels; fewer `labels`, or a `size`, keep it small"
            ));
        }
        if self.labels_left_out > 0 {
            let remedy = match self.style.size {
                Some(_) => "a larger `size` or a smaller `font_size`",
                None if self.is_spaced || self.shapes.label_count > labels::MOST_LABELS => {
                    "a smaller `font_size`"
                }
                None => "`no_overlap`",
            };
            notes.push(format!(
                "{} of {} labels are left out for lack of room; {remedy} makes more",
                self.labels_left_out, self.shapes.label_count
            ));
        }
        let cut = self.placed.iter().filter(|placed| self.shapes.labels[placed.label].block.is_cut).count();
        if cut > 0 {
            notes.push(format!("{cut} labels are too long, and are cut"));
        }
        let texts = self.items.iter().chain(&self.names).flat_map(Item::parts);
        let missing = text::missing_characters(
            texts.filter_map(|item| if let Item::Text(text) = item { Some(&*text.line) } else { None }),
        );
        if let Some(&first) = missing.first().filter(|_| medium == Medium::WithGlyphs) {
            notes.push(format!(
                "no installed font has a glyph for {} of the characters, such as {first:?} (U+{:04X}); `font` names a file that does",
                missing.len(),
                u32::from(first)
            ));
        }
        notes
    }
}
