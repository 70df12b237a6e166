//! From the ink in a pixel to its colour and opacity.

use batchlayout_graph::look::Rgb;

use super::ink::Sheet;
use super::line::Ink;
use crate::palette::mix;
use crate::values::inner_range;

/// The opacity of a lone edge, however dense the rest is.
const FAINTEST: f32 = 0.2;
/// How far the densest piles go towards the text's colour, which gives them more tones than opacity has.
const DEPTH: f32 = 0.6;

/// Logarithmic, and full at the ink of the densest pixels.
pub(super) struct Tone {
    gain: f32,
    full: f32,
    depth: f32,
    deepest: Rgb,
}

impl Tone {
    pub fn new(sheet: &Sheet, deepest: Rgb) -> Self {
        let width = sheet.row(0).len();
        let count = width * sheet.height();
        let sample =
            (0..count).step_by((count / 200_000) | 1).map(|pixel| sheet.row(pixel / width)[pixel % width][3]);
        let mut amounts: Vec<f32> = sample.filter(|&amount| amount > 0.0).collect();
        let rank = amounts.len() / 200;
        let densest = inner_range(&mut amounts, rank).map_or(1.0, |[_, high]| high).max(1.0);
        // Where edges pile up, a single one must be faint, or the piles could not be told from each other.
        let gain = (20.0 / densest).min(4.0);
        Self { gain, full: libm::log1pf(gain * densest), depth: DEPTH * (densest / 20.0).min(1.0), deepest }
    }

    #[inline]
    pub fn map(&self, [red, green, blue, amount]: Ink) -> (Rgb, f32) {
        let level = (libm::log1pf(self.gain * amount) / self.full).min(1.4);
        let colour = [red, green, blue].map(|sum| (sum / amount + 0.5) as u8);
        let opacity = FAINTEST * amount.min(1.0) + level;
        (mix(colour, self.deepest, self.depth * (2.0 * level - 1.2).max(0.0)), opacity.min(1.0))
    }
}
