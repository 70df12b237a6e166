//! Ink and dots, blended onto rows of pixels whose alpha is premultiplied.

use batchlayout_model::look::Rgb;

/// Some whole rows of the image, from `top`. What falls outside is not drawn.
pub(super) struct Canvas<'a> {
    pub pixels: &'a mut [[u8; 4]],
    pub width: usize,
    pub top: usize,
}

/// The `colour` is opaque, and its channels lie from 0 to 255.
#[inline(always)]
pub(super) fn blend(pixel: &mut [u8; 4], colour: [f32; 4], opacity: f32) {
    // In a sum with this, the last bits are the rounded number. A cast would test its range, channel by channel.
    const ROUNDING: f32 = (1 << 23) as f32;
    let mixed: [f32; 4] =
        std::array::from_fn(|k| colour[k] * opacity + f32::from(pixel[k]) * (1.0 - opacity));
    *pixel = mixed.map(|channel| (channel + ROUNDING).to_bits() as u8);
}

#[inline(always)]
pub(super) fn opaque([red, green, blue]: Rgb) -> [f32; 4] {
    [red, green, blue, 255].map(f32::from)
}

impl Canvas<'_> {
    pub fn disc(&mut self, [cx, cy]: [f32; 2], radius: f32, colour: Rgb, opacity: f32) {
        let colour = opaque(colour);
        let reach = radius + 0.5;
        let bottom = self.top + self.pixels.len() / self.width;
        for y in ((cy - reach) as u32 as usize).max(self.top)..((cy + reach) as u32 as usize + 1).min(bottom)
        {
            for x in (cx - reach) as u32 as usize..((cx + reach) as u32 as usize + 1).min(self.width) {
                let [dx, dy] = [x as i32 as f32 + 0.5 - cx, y as i32 as f32 + 0.5 - cy];
                let cover = (reach - (dx * dx + dy * dy).sqrt()).clamp(0.0, 1.0);
                blend(&mut self.pixels[(y - self.top) * self.width + x], colour, opacity * cover);
            }
        }
    }
}
