//! From the ink in a pixel to its colour and opacity.

use batchlayout_model::look::Rgb;

use super::canvas::opaque;
use super::ink::Sheet;
use super::line::Ink;
use batchlayout_figure::inner_range;

/// The opacity of a lone edge, however dense the rest is.
const FAINTEST: f32 = 0.2;
/// How far the densest piles go towards the text's colour, which gives them more tones than opacity has.
const DEPTH: f32 = 0.6;
/// An amount's place in the table is its bits without so many, which tells amounts apart that differ by a hundredth.
const DROPPED_BITS: u32 = 16;
/// The table spans these amounts.
const AMOUNTS: [f32; 2] = [1e-4, 1e10];

/// Logarithmic, and full at the ink of the densest pixels.
pub(super) struct Tone {
    /// For each amount of ink, its opacity and how far its colour goes towards the deepest.
    table: Vec<[f32; 2]>,
    deepest: [f32; 4],
}

impl Tone {
    pub fn new(sheet: &Sheet, deepest: Rgb) -> Self {
        let densest = measured(sheet).0.max(1.0);
        // Where edges pile up, a single one must be faint, or the piles could not be told from each other.
        let gain = (20.0 / densest).min(4.0);
        let full = libm::log1pf(gain * densest);
        let depth = DEPTH * (densest / 20.0).min(1.0);
        Self::tabled(deepest, |amount| {
            let level = (libm::log1pf(gain * amount) / full).min(1.4);
            [(FAINTEST * amount.min(1.0) + level).min(1.0), depth * (2.0 * level - 1.2).max(0.0)]
        })
    }

    /// The strongest bundles are dark, and ink that lies evenly over the image is faint however much there is.
    pub fn of_strands(sheet: &Sheet, deepest: Rgb) -> Self {
        const LEAST_FULL: f32 = 3.0;
        const OVER_THE_MEAN: f32 = 30.0;
        let (densest, mean) = measured(sheet);
        let full = densest.max(LEAST_FULL).max(OVER_THE_MEAN * mean);
        Self::tabled(deepest, |amount| {
            let level = libm::powf(amount / full, 0.5);
            [(1.1 * level).min(0.9) * (2.5 * amount).min(1.0).sqrt(), 0.25 * level.min(1.5)]
        })
    }

    /// Makes the tone that painting each line with this opacity would give.
    pub fn of_opacity(opacity: f32) -> Self {
        Self::tabled([0; 3], |amount| {
            [(1.0 - libm::powf(1.0 - opacity, amount.max(1.0))) * amount.min(1.0), 0.0]
        })
    }

    fn tabled(deepest: Rgb, entry: impl Fn(f32) -> [f32; 2]) -> Self {
        let amount = |place: u32| f32::from_bits((2 * place + 1) << (DROPPED_BITS - 1));
        Self {
            table: (place(AMOUNTS[0])..=place(AMOUNTS[1])).map(amount).map(entry).collect(),
            deepest: opaque(deepest),
        }
    }

    /// The colour and its opacity, where there is some ink.
    #[inline]
    pub fn map(&self, [red, green, blue, amount]: Ink) -> ([f32; 4], f32) {
        let index = place(amount).saturating_sub(place(AMOUNTS[0])) as usize;
        let [opacity, depth] = self.table[index.min(self.table.len() - 1)];
        let mean = [red, green, blue, 255.0 * amount].map(|sum| (sum / amount).clamp(0.0, 255.0));
        (std::array::from_fn(|k| mean[k] + depth * (self.deepest[k] - mean[k])), opacity)
    }
}

/// The ink of the densest pixels, and the mean of all.
fn measured(sheet: &Sheet) -> (f32, f32) {
    let width = sheet.row(0).len();
    let count = width * sheet.height();
    let sample =
        (0..count).step_by((count / 50_000) | 1).map(|pixel| sheet.row(pixel / width)[pixel % width][3]);
    let mean = sample.clone().sum::<f32>() / sample.len() as f32;
    let mut amounts: Vec<f32> = sample.filter(|&amount| amount > 0.0).collect();
    let rank = amounts.len() / 200;
    (inner_range(&mut amounts, rank).map_or(1.0, |[_, high]| high), mean)
}

#[inline(always)]
fn place(amount: f32) -> u32 {
    amount.to_bits() >> DROPPED_BITS
}
