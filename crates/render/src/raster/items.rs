//! Shapes and text, painted by tiny-skia in strips of rows. The strips do not depend on the threads.

use std::ops::Range;

use batchlayout_figure::Point;
use batchlayout_figure::items::{HALO, Item, Paint, Pen, Step, Text};
use batchlayout_figure::text::Bitmap;
use batchlayout_graph::geometry::between;
use batchlayout_graph::watch;
use rayon::prelude::*;
use tiny_skia::{
    ColorU8, FillRule, FilterQuality, LineJoin, Path, PathBuilder, Pixmap, PixmapMut, PixmapPaint, Stroke,
    StrokeDash, Transform,
};

const STRIP: usize = 128;

enum Painted {
    Area(Path, Paint),
    Image(Pixmap, Transform),
}

pub(super) fn paint(items: &[Item], pixels: &mut [[u8; 4]], width: usize) {
    let parts: Vec<&Item> = items.iter().flat_map(Item::parts).collect();
    let all: Vec<Painted> = parts.par_iter().flat_map_iter(|item| prepared(item)).collect();
    pixels.par_chunks_mut(STRIP * width).enumerate().with_max_len(1).for_each(|(strip, pixels)| {
        let rows = pixels.len() / width;
        let top = (strip * STRIP) as f32;
        let Some(mut pixmap) = PixmapMut::from_bytes(pixels.as_flattened_mut(), width as u32, rows as u32)
        else {
            return;
        };
        for painted in
            all.iter().filter(|painted| painted.rows().start < top + rows as f32 && painted.rows().end > top)
        {
            watch::checkpoint();
            painted.draw(&mut pixmap, top);
        }
    });
}

impl Painted {
    fn rows(&self) -> Range<f32> {
        match self {
            Self::Area(path, _) => path.bounds().top()..path.bounds().bottom(),
            Self::Image(image, place) => place.ty..place.ty + place.sy * image.height() as f32,
        }
    }

    fn draw(&self, pixmap: &mut PixmapMut, top: f32) {
        match self {
            Self::Area(path, Paint { colour: [red, green, blue], opacity }) => {
                let mut paint = tiny_skia::Paint::default();
                paint.set_color_rgba8(*red, *green, *blue, (255.0 * opacity).round() as u8);
                pixmap.fill_path(path, &paint, FillRule::Winding, Transform::from_translate(0.0, -top), None);
            }
            Self::Image(image, place) => {
                let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
                pixmap.draw_pixmap(0, 0, image.as_ref(), &paint, place.post_translate(0.0, -top), None);
            }
        }
    }
}

fn prepared(item: &Item) -> Vec<Painted> {
    watch::checkpoint();
    match item {
        Item::Shape { outline, fill, stroke } => {
            let Some(path) = path(&outline.steps()) else { return Vec::new() };
            let stroked = stroke.and_then(|pen| stroked(&path, pen));
            fill.map(|paint| Painted::Area(path, paint)).into_iter().chain(stroked).collect()
        }
        Item::Text(text) => {
            let mut all = Vec::new();
            if let Some(letters) = path(&text.line.outline(text.at, text.size)) {
                all.extend(text.halo.and_then(|halo| stroked(&letters, Pen::new(halo, HALO * text.size))));
                all.push(Painted::Area(letters, text.colour.into()));
            }
            all.extend(images(text));
            all
        }
        Item::Link { .. } => Vec::new(),
    }
}

fn stroked(path: &Path, pen: Pen) -> Option<Painted> {
    let dashed = pen.pattern().and_then(|pattern| path.dash(&StrokeDash::new(pattern.into(), 0.0)?, 1.0));
    let stroke = Stroke { width: pen.width, line_join: LineJoin::Round, ..Stroke::default() };
    Some(Painted::Area(dashed.as_ref().unwrap_or(path).stroke(&stroke, 1.0)?, pen.paint))
}

/// Cubics become parabolas, as tiny-skia strokes and clips cubics with the platform's trigonometry.
fn path(steps: &[Step]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for &step in steps {
        match step {
            Step::Move([x, y]) => path.move_to(x, y),
            Step::Line([x, y]) => path.line_to(x, y),
            Step::Quad([handle, to]) => path.quad_to(handle[0], handle[1], to[0], to[1]),
            Step::Cubic([first, second, to]) => {
                let from = path.last_point()?;
                add_parabolas(&mut path, [[from.x, from.y], first, second, to], 2);
            }
            Step::Close => path.close(),
        }
    }
    path.finish()
}

fn add_parabolas(path: &mut PathBuilder, [a, b, c, d]: [Point; 4], halvings: usize) {
    if halvings == 0 {
        let handle = between(between(a, b, 1.5), between(d, c, 1.5), 0.5);
        return path.quad_to(handle[0], handle[1], d[0], d[1]);
    }
    let [ab, bc, cd] = [between(a, b, 0.5), between(b, c, 0.5), between(c, d, 0.5)];
    let [left, right] = [between(ab, bc, 0.5), between(bc, cd, 0.5)];
    let middle = between(left, right, 0.5);
    add_parabolas(path, [a, ab, left, middle], halvings - 1);
    add_parabolas(path, [middle, right, cd, d], halvings - 1);
}

fn images(text: &Text) -> impl Iterator<Item = Painted> {
    text.line.glyphs.iter().filter_map(|glyph| {
        let bitmap = glyph.face.bitmap(glyph.id, text.size)?;
        // Whole blocks of pixels are averaged first, as interpolation alone would skip most of them.
        let block = (1.0 / (bitmap.pixel * text.size)).max(1.0) as u32;
        let scale = bitmap.pixel * text.size * block as f32;
        let x = text.at[0] + text.size * (glyph.x + glyph.offset[0] + bitmap.corner[0]);
        let y = text.at[1] + text.size * (bitmap.corner[1] - glyph.offset[1]);
        Some(Painted::Image(decoded(&bitmap, block)?, Transform::from_row(scale, 0.0, 0.0, scale, x, y)))
    })
}

fn decoded(bitmap: &Bitmap, block: u32) -> Option<Pixmap> {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(bitmap.png));
    decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
    let mut reader = decoder.read_info().ok()?;
    let mut bytes = vec![0; reader.output_buffer_size().filter(|&size| size < 1 << 24)?];
    let frame = reader.next_frame(&mut bytes).ok()?;
    let mut image = Pixmap::new(frame.width.div_ceil(block), frame.height.div_ceil(block))?;
    let mut sums = vec![[0; 4]; image.pixels().len()];
    for (pixel, i) in bytes[..frame.buffer_size()].chunks_exact(frame.color_type.samples()).zip(0..) {
        let colour = match *pixel {
            [red, green, blue, alpha] => ColorU8::from_rgba(red, green, blue, alpha).premultiply(),
            [grey, alpha] => ColorU8::from_rgba(grey, grey, grey, alpha).premultiply(),
            _ => return None,
        };
        let sum = &mut sums[(i / frame.width / block * image.width() + i % frame.width / block) as usize];
        let channels = [colour.red(), colour.green(), colour.blue(), colour.alpha()];
        (0..4).for_each(|k| sum[k] += u32::from(channels[k]));
    }
    image
        .data_mut()
        .iter_mut()
        .zip(sums.as_flattened())
        .for_each(|(byte, sum)| *byte = (sum / (block * block)) as u8);
    Some(image)
}
