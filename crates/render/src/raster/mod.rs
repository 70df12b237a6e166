//! PNG: a texture of edges adds up as ink, the ink is tone-mapped, and vertices and text go on top.

mod canvas;
mod density;
mod ink;
mod items;
mod line;
mod tone;

use std::io::{self, Write};

use batchlayout_figure::Scene;
use batchlayout_graph::primitives::check_memory;
use batchlayout_graph::watch;
use rayon::prelude::*;

use crate::format::BYTES_IN_PIXEL;
use canvas::Canvas;
use density::Density;
use tone::Tone;

/// Rows that one task draws. A band of ink fits the L2 cache.
const BAND: usize = 16;
/// Up to so many pixels, each row tries every filter. A larger image is mostly paper, and gains little from that.
const MOST_FILTERED: usize = 16_000_000;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let width = scene.viewport.width;
    let height = scene.viewport.height;
    // The image may have grown since the check before the layout.
    let bytes_in_pixel = if scene.strokes.is_some() { 8 } else { BYTES_IN_PIXEL };
    check_memory("the picture", bytes_in_pixel * (width * height) as u64).map_err(io::Error::other)?;
    let [red, green, blue] = scene.theme.paper;
    let paper = if scene.theme.is_transparent { [0; 4] } else { [red, green, blue, 255] };
    // The system clears each page when it is first touched, so the threads share that.
    let mut pixels: Vec<[u8; 4]> = rayon::iter::repeat_n(paper, width * height).collect();
    items::paint(&scene.backdrop, &mut pixels, width);
    match &scene.strokes {
        Some(strokes) => items::paint(strokes, &mut pixels, width),
        None => {
            if !scene.strands.is_empty() {
                let sheet = ink::of_strands(scene);
                let tone = if scene.has_islands() { Tone::of_strands } else { Tone::new };
                tone_in(&sheet, tone(&sheet, scene.theme.text), scene, &mut pixels);
            }
            let sheet = ink::accumulate(scene, Density::measure(scene).as_ref());
            tone_in(&sheet, Tone::new(&sheet, scene.theme.text), scene, &mut pixels);
        }
    }
    dots(scene, &mut pixels);
    items::paint(&scene.items, &mut pixels, width);
    items::paint(&scene.names, &mut pixels, width);
    if scene.theme.is_transparent {
        pixels.par_iter_mut().filter(|pixel| pixel[3] > 0).for_each(|pixel| {
            let alpha = u32::from(pixel[3]);
            (0..3).for_each(|k| pixel[k] = ((255 * u32::from(pixel[k]) + alpha / 2) / alpha).min(255) as u8);
        });
    }

    let mut encoder = png::Encoder::new(out, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    if width * height > MOST_FILTERED {
        encoder.set_filter(png::Filter::Up);
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels.as_flattened())?;
    Ok(writer.finish()?)
}

fn tone_in(sheet: &ink::Sheet, usual: Tone, scene: &Scene, pixels: &mut [[u8; 4]]) {
    let tone = scene.style.edge_opacity.map_or(usual, |opacity| Tone::of_opacity(opacity as f32));
    pixels.par_chunks_mut(scene.viewport.width).enumerate().with_min_len(BAND).for_each(|(y, pixels)| {
        watch::checkpoint();
        for (pixel, &ink) in pixels.iter_mut().zip(sheet.row(y)).filter(|(_, ink)| ink[3] > 0.0) {
            let (colour, opacity) = tone.map(ink);
            canvas::blend(pixel, colour, scene.fading * opacity);
        }
    });
}

fn dots(scene: &Scene, pixels: &mut [[u8; 4]]) {
    let width = scene.viewport.width;
    let mut by_band = vec![Vec::new(); scene.viewport.height.div_ceil(BAND)];
    for v in scene.dots() {
        let y = scene.viewport.points[v][1];
        let reach = scene.shapes.marks[v].half[0] + scene.rim_width(v) + 1.0;
        let bands = (y - reach) as usize / BAND..((y + reach) as usize / BAND + 1).min(by_band.len());
        bands.for_each(|band| by_band[band].push(v as u32));
    }
    pixels.par_chunks_mut(BAND * width).zip(by_band).enumerate().for_each(|(band, (pixels, dots))| {
        watch::checkpoint();
        let mut canvas = Canvas { pixels, width, top: band * BAND };
        for v in dots.into_iter().map(|v| v as usize) {
            let at = scene.viewport.points[v];
            let radius = scene.shapes.marks[v].half[0];
            if scene.rim_width(v) > 0.0 {
                canvas.disc(at, radius + scene.rim_width(v), scene.ring_colour(v), 1.0);
            }
            canvas.disc(at, radius, scene.dot_colour(v), scene.shapes.disc_opacity);
        }
    });
}
