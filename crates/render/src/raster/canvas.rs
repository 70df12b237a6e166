//! Ink and dots, blended onto rows of pixels whose alpha is premultiplied.

use batchlayout_graph::look::Rgb;

/// Some whole rows of the image, from `top`. What falls outside is not drawn.
pub(super) struct Canvas<'a> {
    pub pixels: &'a mut [[u8; 4]],
    pub width: usize,
    pub top: usize,
}

#[inline]
pub(super) fn blend(pixel: &mut [u8; 4], [red, green, blue]: Rgb, opacity: f32) {
    let colour = [red, green, blue, 255];
    *pixel = std::array::from_fn(|k| {
        (f32::from(colour[k]) * opacity + f32::from(pixel[k]) * (1.0 - opacity) + 0.5) as u8
    });
}

impl Canvas<'_> {
    pub fn disc(&mut self, [cx, cy]: [f32; 2], radius: f32, colour: Rgb, opacity: f32) {
        let reach = radius + 0.5;
        let bottom = self.top + self.pixels.len() / self.width;
        for y in ((cy - reach) as usize).max(self.top)..((cy + reach) as usize + 1).min(bottom) {
            for x in (cx - reach) as usize..((cx + reach) as usize + 1).min(self.width) {
                let [dx, dy] = [x as f32 + 0.5 - cx, y as f32 + 0.5 - cy];
                let cover = (reach - (dx * dx + dy * dy).sqrt()).clamp(0.0, 1.0);
                if cover > 0.0 {
                    blend(&mut self.pixels[(y - self.top) * self.width + x], colour, opacity * cover);
                }
            }
        }
    }
}
