//! What a font's glyphs look like.

use std::sync::Arc;

use cosmic_text::Font;
use cosmic_text::skrifa::bitmap::{BitmapData, Origin};
use cosmic_text::skrifa::instance::{LocationRef, Size};
use cosmic_text::skrifa::outline::OutlinePen;
use cosmic_text::skrifa::{FontRef, GlyphId, MetadataProvider};

use super::Line;
use crate::geometry::{Point, Step};

pub(crate) struct Face {
    font: Arc<Font>,
    /// Its place in a collection of fonts.
    pub index: u32,
}

/// A glyph that is a picture, as most emoji are.
pub(crate) struct Bitmap<'a> {
    pub png: &'a [u8],
    /// Its top left corner from the glyph's origin, with y downwards, and a pixel's side; both in ems.
    pub corner: Point,
    pub pixel: f32,
}

impl AsRef<[u8]> for Face {
    fn as_ref(&self) -> &[u8] {
        self.font.data()
    }
}

impl Face {
    pub(super) fn new(font: Arc<Font>, index: u32) -> Self {
        Self { font, index }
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
        let has_layers = self.parsed().is_some_and(|font| font.color_glyphs().get(glyph.into()).is_some());
        let mut steps = Vec::new();
        if has_layers {
            self.trace(glyph, [0.0; 2], 1.0, &mut steps);
        }
        has_layers && steps.is_empty() && self.bitmap(glyph, 1.0).is_none()
    }

    pub fn bitmap(&self, glyph: u16, size: f32) -> Option<Bitmap<'_>> {
        let font = self.parsed()?;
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

    fn trace(&self, glyph: u16, origin: Point, size: f32, steps: &mut Vec<Step>) -> Option<()> {
        let font = self.parsed()?;
        let unscaled = (Size::unscaled(), LocationRef::default());
        let scale = size / f32::from(self.font.metrics().units_per_em.max(1));
        let outline = font.outline_glyphs().get(GlyphId::from(glyph))?;
        outline.draw(unscaled, &mut Tracer { origin, scale, steps }).ok().map(drop)
    }
}

impl Line {
    /// The outline of all its glyphs, where the baseline starts `at` a pixel.
    pub fn outline(&self, at: Point, size: f32) -> Vec<Step> {
        let mut steps = Vec::new();
        for glyph in &self.glyphs {
            let origin = [at[0] + size * (glyph.x + glyph.offset[0]), at[1] - size * glyph.offset[1]];
            glyph.face.trace(glyph.id, origin, size, &mut steps);
        }
        steps
    }
}

struct Tracer<'a> {
    origin: Point,
    scale: f32,
    steps: &'a mut Vec<Step>,
}

impl Tracer<'_> {
    fn point(&self, x: f32, y: f32) -> Point {
        [self.origin[0] + self.scale * x, self.origin[1] - self.scale * y]
    }
}

impl OutlinePen for Tracer<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.steps.push(Step::Move(self.point(x, y)));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.steps.push(Step::Line(self.point(x, y)));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.steps.push(Step::Quad([self.point(cx, cy), self.point(x, y)]));
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.steps.push(Step::Cubic([self.point(ax, ay), self.point(bx, by), self.point(x, y)]));
    }

    fn close(&mut self) {
        self.steps.push(Step::Close);
    }
}
