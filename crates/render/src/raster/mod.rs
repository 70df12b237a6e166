//! PNG: edges add up as ink, the ink is tone-mapped, and vertices and text go on top.

mod canvas;
mod ink;
mod tone;

use std::io::{self, Write};

use rayon::prelude::*;

use crate::scene::Scene;
use canvas::Canvas;
use tone::Tone;

/// Rows that one task draws. A band of ink fits the L2 cache.
const BAND: usize = 16;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let width = scene.frame.width;
    let height = scene.frame.height;
    let ink = ink::accumulate(scene);
    let tone = Tone::new(&ink, scene.theme.text);
    let [red, green, blue] = scene.theme.paper;
    let mut pixels = vec![[red, green, blue, if scene.transparent { 0 } else { 255 }]; width * height];

    let mut discs = vec![Vec::new(); height.div_ceil(BAND)];
    for v in scene.discs() {
        let y = scene.frame.points[v][1];
        let reach = scene.radii[v] + scene.ring(scene.radii[v]) + 1.0;
        let bands = (y - reach) as usize / BAND..((y + reach) as usize / BAND + 1).min(discs.len());
        bands.for_each(|band| discs[band].push(v as u32));
    }
    let bands = pixels.par_chunks_mut(BAND * width).zip(ink.par_chunks(BAND * width)).zip(discs).enumerate();
    bands.for_each(|(band, ((pixels, ink), discs))| {
        for (pixel, &ink) in pixels.iter_mut().zip(ink).filter(|(_, ink)| ink[3] > 0.0) {
            let (colour, opacity) = tone.map(ink);
            canvas::blend(pixel, colour, opacity);
        }
        let mut canvas = Canvas { pixels, width, top: band * BAND };
        for v in discs.into_iter().map(|v| v as usize) {
            let at = scene.frame.points[v];
            let radius = scene.radii[v];
            if scene.ring(radius) > 0.0 {
                canvas.disc(at, radius + scene.ring(radius), scene.theme.paper, 1.0);
            }
            canvas.disc(
                at,
                radius,
                scene.colouring.palette[usize::from(scene.colouring.shades[v])],
                scene.disc_opacity,
            );
        }
    });
    drop(ink);

    let mut canvas = Canvas { pixels: &mut pixels, width, top: 0 };
    scene.labels.iter().for_each(|text| canvas.halo(text, scene.theme.paper));
    scene.labels.iter().chain(&scene.legend.texts).for_each(|text| canvas.text(text, scene.theme.text));
    scene
        .legend
        .swatches
        .iter()
        .for_each(|&(area, shade)| canvas.rectangle(area, scene.colouring.palette[usize::from(shade)]));

    let mut encoder = png::Encoder::new(out, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(bytemuck::cast_slice(&pixels))?;
    Ok(writer.finish()?)
}
