//! What a font's glyphs look like.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use cosmic_text::Font;
use cosmic_text::skrifa::bitmap::{BitmapData, Origin};
use cosmic_text::skrifa::instance::{LocationRef, Size};
use cosmic_text::skrifa::outline::OutlinePen;
use cosmic_text::skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

use super::Line;
use crate::Point;
use crate::path::Step;

/// A font, with the outlines that have been read of it.
pub struct Face {
    font: Arc<Font>,
    /// The font's place in a collection of fonts.
    pub index: u32,
    /// The outlines that have been read, in the font's units with y upwards.
    outlines: Mutex<HashMap<u16, Arc<[Step]>>>,
    has_bitmaps: bool,
    has_layers: bool,
}

/// A glyph that is a picture, as most emoji are.
pub struct Bitmap<'a> {
    /// The picture, encoded as PNG.
    pub png: &'a [u8],
    /// Its top left corner from the glyph's origin, with y downwards, and a pixel's side; both in ems.
    pub corner: Point,
    /// The side of one of its pixels, in ems.
    pub pixel: f32,
}

impl AsRef<[u8]> for Face {
    fn as_ref(&self) -> &[u8] {
        self.font.data()
    }
}

impl Face {
    pub(super) fn new(font: Arc<Font>, index: u32) -> Self {
        let parsed = FontRef::from_index(font.data(), index).ok();
        let has_bitmaps = parsed.as_ref().is_some_and(|font| !font.bitmap_strikes().is_empty());
        let has_layers = parsed.is_some_and(|font| font.table_data(Tag::new(b"COLR")).is_some());
        Self { font, index, outlines: Mutex::default(), has_bitmaps, has_layers }
    }

    fn parsed(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(self.font.data(), self.index).ok()
    }

    pub(super) fn is_drawable(&self) -> bool {
        self.parsed().is_some_and(|font| {
            font.charmap().has_map()
                && (font.outline_glyphs().format().is_some() || !font.bitmap_strikes().is_empty())
        })
    }

    /// Whether the glyph is only coloured layers, which a PNG does not draw.
    pub(super) fn is_only_in_layers(&self, glyph: u16) -> bool {
        self.has_layers
            && self.parsed().is_some_and(|font| font.color_glyphs().get(glyph.into()).is_some())
            && self.outline(glyph).is_empty()
            && self.bitmap(glyph, 1.0).is_none()
    }

    /// Finds the picture of a glyph for text of this size, if the font has one.
    pub fn bitmap(&self, glyph: u16, size: f32) -> Option<Bitmap<'_>> {
        let font = self.has_bitmaps.then(|| self.parsed())??;
        let found = font.bitmap_strikes().glyph_for_size(Size::new(size), glyph.into())?;
        let BitmapData::Png(png) = found.data else { return None };
        let above = if found.placement_origin == Origin::BottomLeft { found.height as f32 } else { 0.0 };
        let pixel = 1.0 / found.ppem_y;
        Some(Bitmap {
            png,
            corner: [found.inner_bearing_x * pixel, -(found.inner_bearing_y + above) * pixel],
            pixel,
        })
    }

    /// Gives a glyph's outline, which is empty if it has none.
    fn outline(&self, glyph: u16) -> Arc<[Step]> {
        let read = || {
            let mut tracer = Tracer(Vec::new());
            if let Some(outline) =
                self.parsed().and_then(|font| font.outline_glyphs().get(GlyphId::from(glyph)))
            {
                // Of a damaged glyph, what could be read is drawn.
                let _ = outline.draw((Size::unscaled(), LocationRef::default()), &mut tracer);
            }
            tracer.0.into()
        };
        self.outlines.lock().unwrap_or_else(PoisonError::into_inner).entry(glyph).or_insert_with(read).clone()
    }
}

impl Line {
    /// The outline of all its glyphs, where the baseline starts `at` a pixel.
    pub fn outline(&self, at: Point, size: f32) -> Vec<Step> {
        let mut steps = Vec::new();
        for glyph in &self.glyphs {
            let origin = [at[0] + size * (glyph.x + glyph.offset[0]), at[1] - size * glyph.offset[1]];
            let scale = size / f32::from(glyph.face.font.metrics().units_per_em.max(1));
            let placed = |[x, y]: Point| [origin[0] + scale * x, origin[1] - scale * y];
            steps.extend(glyph.face.outline(glyph.id).iter().map(|step| step.mapped(placed)));
        }
        steps
    }
}

struct Tracer(Vec<Step>);

impl OutlinePen for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Step::Move([x, y]));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push(Step::Line([x, y]));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.push(Step::Quad([[cx, cy], [x, y]]));
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.0.push(Step::Cubic([[ax, ay], [bx, by], [x, y]]));
    }

    fn close(&mut self) {
        self.0.push(Step::Close);
    }
}
