//! What a picture does not show, for people to read.

use super::Scene;
use crate::drawing::Item;
use crate::{PictureFormat, labels, text};

impl Scene<'_> {
    pub fn notes(&self, format: PictureFormat) -> Vec<String> {
        let mut notes = Vec::new();
        if self.frame.outliers > 0 {
            notes.push(format!("{} far vertices lie outside the picture's frame", self.frame.outliers));
        }
        if format == PictureFormat::Html {
            return notes;
        }
        if self.labels_left_out > 0 {
            let remedy = match self.style.size {
                Some(_) => "a larger `size` or a smaller `font_size`",
                None if self.is_spaced || self.label_count > labels::MOST_LABELS => "a smaller `font_size`",
                None => "`no_overlap`",
            };
            notes.push(format!(
                "{} of {} labels are left out for lack of room; {remedy} makes more",
                self.labels_left_out, self.label_count
            ));
        }
        let cut = self.placed.iter().filter(|placed| self.labels[placed.label].block.is_cut).count();
        if cut > 0 {
            notes.push(format!("{cut} labels are too long, and are cut"));
        }
        let texts = self.items.iter().flat_map(Item::parts);
        let missing = text::missing_characters(
            texts.filter_map(|item| if let Item::Text(text) = item { Some(&*text.line) } else { None }),
        );
        if let Some(&first) = missing.first().filter(|_| format != PictureFormat::Svg) {
            notes.push(format!(
                "no installed font has a glyph for {} of the characters, such as {first:?} (U+{:04X}); `font` names a file that does",
                missing.len(),
                u32::from(first)
            ));
        }
        notes
    }
}
