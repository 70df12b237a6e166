//! Measuring and outlining text.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, PxScale, ScaleFont, point};

const LONGEST: usize = 40;

static FONT: LazyLock<FontRef> =
    LazyLock::new(|| FontRef::try_from_slice(dejavu::sans::regular()).expect("the embedded font is valid"));

/// A line of text, whose baseline starts `at` a pixel. `size` is the em, as in CSS.
pub(crate) struct Text {
    pub content: String,
    pub at: [f32; 2],
    pub size: f32,
}

/// On one line, and short enough for a picture.
pub(crate) fn shortened(text: &str) -> String {
    let kept = text.trim().chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c });
    kept.chain(text.trim().chars().nth(LONGEST).map(|_| '…')).collect()
}

fn scale(size: f32) -> PxScale {
    PxScale::from(size * FONT.height_unscaled() / FONT.units_per_em().unwrap_or(2048.0))
}

/// A character that the font lacks is given a whole em, as a browser's fallback for it may take.
fn advance(c: char, size: f32) -> f32 {
    let glyph = FONT.glyph_id(c);
    if glyph.0 == 0 { size } else { FONT.as_scaled(scale(size)).h_advance(glyph) }
}

pub(crate) fn width(text: &str, size: f32) -> f32 {
    text.chars().map(|c| advance(c, size)).sum()
}

impl Text {
    /// Calls `cover(x, y, share)` for the pixels under the glyphs.
    pub fn outline(&self, mut cover: impl FnMut(i64, i64, f32)) {
        let mut pen = self.at[0];
        for c in self.content.chars() {
            let glyph =
                FONT.glyph_id(c).with_scale_and_position(scale(self.size), point(pen, self.at[1].round()));
            pen += advance(c, self.size);
            if let Some(outline) = FONT.outline_glyph(glyph) {
                let corner = outline.px_bounds().min;
                outline.draw(|x, y, share| {
                    cover(corner.x as i64 + i64::from(x), corner.y as i64 + i64::from(y), share.min(1.0))
                });
            }
        }
    }
}
