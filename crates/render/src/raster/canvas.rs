//! Discs, rectangles and text, blended onto rows of pixels.

use crate::font::Text;
use crate::palette::Rgb;

/// Some whole rows of the image, from `top`. What falls outside is not drawn.
pub(super) struct Canvas<'a> {
    pub pixels: &'a mut [[u8; 4]],
    pub width: usize,
    pub top: usize,
}

/// Lays a colour over a pixel, whose alpha is not premultiplied.
#[inline]
pub(super) fn blend(pixel: &mut [u8; 4], colour: Rgb, opacity: f32) {
    let below = f32::from(pixel[3]) / 255.0 * (1.0 - opacity);
    if opacity > 0.0 {
        (0..3).for_each(|k| {
            pixel[k] = ((f32::from(colour[k]) * opacity + f32::from(pixel[k]) * below) / (opacity + below)
                + 0.5) as u8
        });
        pixel[3] = ((opacity + below) * 255.0 + 0.5) as u8;
    }
}

impl Canvas<'_> {
    fn cover(&mut self, x: i64, y: i64, colour: Rgb, opacity: f32) {
        if (0..self.width as i64).contains(&x)
            && y >= self.top as i64
            && let Some(pixel) = self.pixels.get_mut((y as usize - self.top) * self.width + x as usize)
        {
            blend(pixel, colour, opacity);
        }
    }

    fn fill(&mut self, [left, top, right, bottom]: [f32; 4], colour: Rgb, opacity: impl Fn(f32, f32) -> f32) {
        for y in (top as usize).max(self.top)
            ..(bottom.ceil() as usize).min(self.top + self.pixels.len() / self.width)
        {
            for x in left as usize..(right.ceil() as usize).min(self.width) {
                self.cover(x as i64, y as i64, colour, opacity(x as f32 + 0.5, y as f32 + 0.5));
            }
        }
    }

    pub fn disc(&mut self, [cx, cy]: [f32; 2], radius: f32, colour: Rgb, opacity: f32) {
        let reach = radius + 0.5;
        let inside = |x: f32, y: f32| {
            opacity * (reach - ((x - cx) * (x - cx) + (y - cy) * (y - cy)).sqrt()).clamp(0.0, 1.0)
        };
        self.fill([cx - reach, cy - reach, cx + reach, cy + reach], colour, inside);
    }

    pub fn rectangle(&mut self, [left, top, width, height]: [f32; 4], colour: Rgb) {
        self.fill([left, top, left + width, top + height], colour, |_, _| 1.0);
    }

    pub fn text(&mut self, text: &Text, colour: Rgb) {
        text.outline(|x, y, share| self.cover(x, y, colour, share));
    }

    /// Clears the edges from around the letters.
    pub fn halo(&mut self, text: &Text, colour: Rgb) {
        let reach = (text.size / 10.0).ceil() as i64;
        for (dx, dy) in (0..9).map(|i| ((i % 3 - 1) * reach, (i / 3 - 1) * reach)) {
            text.outline(|x, y, share| self.cover(x + dx, y + dy, colour, 0.8 * share));
        }
    }
}
