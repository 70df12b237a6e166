//! The legend, in a strip below the graph.

use crate::colouring::{Colouring, Key, SHADES};
use crate::font::{Text, shortened, width};

const TEXT: f32 = 20.0;
const LINE: f32 = 1.6;

#[derive(Default)]
pub(crate) struct Legend {
    pub texts: Vec<Text>,
    /// Left, top, width and height, and the shade.
    pub swatches: Vec<([f32; 4], u8)>,
    pub height: f32,
}

impl Legend {
    /// Flows the entries from left to right over `image_width`, in a strip that starts at `top`.
    pub fn new(colouring: &Colouring, image_width: f32, top: f32, unit: f32) -> Self {
        let size = TEXT * unit;
        let mut legend = Self::default();
        let mut x = size;
        let mut baseline = top + size;
        let mut entry = |shades: &[u8], swatch_width: f32, text: &str| {
            let bar = shades.len() as f32 * swatch_width.round();
            let gap = 0.4 * size * f32::from(!shades.is_empty());
            if x > size && x + bar + gap + width(text, size) > image_width - size {
                x = size;
                baseline += LINE * size;
            }
            let swatch = |i: usize| {
                [
                    x.round() + i as f32 * swatch_width.round(),
                    (baseline - 0.75 * size).round(),
                    swatch_width.round(),
                    (0.8 * size).round(),
                ]
            };
            legend.swatches.extend(shades.iter().enumerate().map(|(i, &shade)| (swatch(i), shade)));
            legend.texts.push(Text { content: text.into(), at: [x + bar + gap, baseline], size });
            x += bar + gap + width(text, size) + if shades.is_empty() { 0.5 * size } else { size };
            legend.height = baseline - top + 0.8 * size;
        };
        match &colouring.key {
            Key::None => {}
            Key::Scale([low, high]) => {
                entry(&[], 0.0, &format!("{}:  {low}", shortened(&colouring.title)));
                entry(&Vec::from_iter(0..SHADES as u8), 3.0 * unit, high);
            }
            Key::Categories(entries) => {
                entry(&[], 0.0, &format!("{}:", colouring.title));
                entries.iter().for_each(|(name, shade)| entry(&[*shade], 0.8 * size, &shortened(name)));
            }
        }
        legend
    }
}
