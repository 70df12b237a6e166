//! Adding up the texture's lines.
//!
//! Lines come in waves of bounded size. A wave is sorted into the bands of rows that each line crosses, and
//! then each band is drawn by one task, in the lines' order. So memory follows the image, and the thread count
//! cannot show.

use std::hint::black_box;
use std::ops::Range;

use batchlayout_figure::colouring::Shade;
use batchlayout_figure::edges::Link;
use batchlayout_figure::{Scene, Strand};
use batchlayout_graph::watch;
use rayon::prelude::*;

use super::BAND;
use super::density::{Density, Share};
use super::line::{Band, Ink, Line, MARGIN, add};

/// The least and the most of the texture's places. Each wave goes over all the ink, so a large texture has larger ones.
/// A parcel numbers its lines in 16 bits.
const PLACES_PER_TASK: [usize; 2] = [1 << 13, 1 << 16];
const TASKS_PER_WAVE: usize = 64;
/// The pixels in a cache line.
const ALIGNMENT: usize = 4;

pub(super) struct Sheet {
    /// Each is small enough to take memory that earlier steps have freed, and ends in a spare pixel.
    bands: Vec<Vec<Ink>>,
    width: usize,
    height: usize,
    /// The pixels in a row, with its margins.
    stride: usize,
}

/// Some lines, and for each band those that cross it: the flat ones and the steep ones.
#[derive(Clone)]
struct Parcel {
    /// The lines, each with its colour and the factor on its ink.
    lines: Vec<(Line, Shade, f32)>,
    by_band: Vec<[Vec<u16>; 2]>,
}

/// A value for the full resolution, and one for half of it.
type Layers<T> = [T; 2];

/// With a `density`, less is drawn where lines pile up.
pub(super) fn accumulate(scene: &Scene, density: Option<&Density>) -> Sheet {
    let (width, height) = (scene.viewport.width, scene.viewport.height);
    let halved = |side: usize| if density.is_some() { side.div_ceil(2) } else { 0 };
    let sizes = [[width, height], [width, height].map(halved)];
    let mut sheets: Layers<Sheet> = sizes.map(|[width, height]| Sheet::new(width, height));
    let colours = colours(scene);

    let places = scene.texture_places();
    let per_task = (places / (8 * TASKS_PER_WAVE)).clamp(PLACES_PER_TASK[0], PLACES_PER_TASK[1]);
    let tasks: Vec<Range<usize>> =
        (0..places).step_by(per_task).map(|first| first..places.min(first + per_task)).collect();
    let empty = sizes.map(|[_, rows]| Parcel::new(rows));
    let mut parcels = vec![empty; TASKS_PER_WAVE.min(tasks.len())];
    watch::expect(tasks.len());
    for wave in tasks.chunks(TASKS_PER_WAVE) {
        let parcels = &mut parcels[..wave.len()];
        parcels.par_iter_mut().zip(wave).for_each_init(Vec::new, |chosen, (own, places)| {
            choose(scene, density, places.clone(), chosen);
            fill(own, scene, chosen);
        });
        sheets.par_iter_mut().enumerate().for_each(|(layer, sheet)| {
            sheet.draw(&Vec::from_iter(parcels.iter().map(|own| &own[layer])), &colours);
        });
        watch::advance(wave.len());
    }

    let [mut full, half] = sheets;
    if density.is_some() {
        full.add_doubled(&half);
    }
    full
}

/// Sets `chosen` to the links at these `places` that are drawn.
fn choose(scene: &Scene, density: Option<&Density>, places: Range<usize>, chosen: &mut Vec<(Link, Share)>) {
    chosen.clear();
    scene.texture_at(places, |link| {
        if let Some(share) = density.map_or(Some(Share::PLAIN), |density| density.share(&link)) {
            chosen.push((link, share));
        }
    });
}

fn fill(parcels: &mut Layers<Parcel>, scene: &Scene, links: &[(Link, Share)]) {
    for parcel in parcels.iter_mut() {
        parcel.lines.clear();
        parcel.by_band.iter_mut().flatten().for_each(Vec::clear);
    }
    // Touching the ends first lets the waits for memory overlap.
    let ends = links.iter().flat_map(|(link, _)| link.ends);
    black_box(ends.fold(0, |any, v| any | scene.viewport.points[v as usize][0].to_bits()));
    // Among very many edges, more ink shows as much as more width does, and is quicker.
    let has_widths = scene.links.may_be_strokes();
    for (link, share) in links {
        let scale = if share.is_blurred { 0.5 } else { 1.0 };
        let ends = link.ends.map(|v| scene.viewport.points[v as usize].map(|c| scale * c));
        let width = if has_widths { link.width } else { 1.0 };
        let Some(line) = Line::new(ends, scale * scene.line_width * width) else { continue };
        parcels[usize::from(share.is_blurred)].add(
            line,
            scene.link_shade(link),
            share.weight * link.ink() / width,
        );
    }
}

/// Draws the bundled edges on a sheet.
pub(super) fn of_strands(scene: &Scene) -> Sheet {
    /// A parcel's lines are numbered in 16 bits, so half of a strand has at most `MOST_LINES`.
    const STRANDS_PER_TASK: usize = 256;
    const MOST_LINES: usize = 127;
    let mut sheet = Sheet::new(scene.viewport.width, scene.viewport.height);
    let parcel = |strands: &[Strand]| {
        let mut parcel = Parcel::new(scene.viewport.height);
        for (strand, (shade, points)) in
            strands.iter().flat_map(|strand| scene.halves(strand).map(|half| (strand, half)))
        {
            let stride = points.len() / MOST_LINES + 1;
            for from in (0..points.len() - 1).step_by(stride) {
                let line = Line::new(
                    [points[from], points[(from + stride).min(points.len() - 1)]],
                    scene.line_width,
                );
                line.into_iter().for_each(|line| parcel.add(line, shade, strand.weight));
            }
        }
        parcel
    };
    for wave in scene.strands.chunks(STRANDS_PER_TASK * TASKS_PER_WAVE) {
        let parcels: Vec<Parcel> = wave.par_chunks(STRANDS_PER_TASK).map(parcel).collect();
        sheet.draw(&Vec::from_iter(&parcels), &colours(scene));
    }
    sheet
}

fn colours(scene: &Scene) -> Vec<Ink> {
    scene.colouring.palette.iter().map(|&[r, g, b]| [r, g, b, 1].map(f32::from)).collect()
}

impl Parcel {
    fn new(rows: usize) -> Self {
        Self { lines: Vec::new(), by_band: vec![Default::default(); rows.div_ceil(BAND)] }
    }

    #[inline]
    fn add(&mut self, line: Line, shade: Shade, weight: f32) {
        let rows = line.rows();
        for band in self.by_band.iter_mut().take(rows.end.div_ceil(BAND)).skip(rows.start / BAND) {
            band[usize::from(line.is_steep)].push(self.lines.len() as u16);
        }
        self.lines.push((line, shade, weight));
    }
}

impl Sheet {
    fn new(width: usize, height: usize) -> Self {
        // With an odd number of cache lines in a row, the pixels of a column do not compete for one place in the cache.
        let stride = ((width + 2 * MARGIN).div_ceil(ALIGNMENT) | 1) * ALIGNMENT;
        // Memory that is read before it is written costs two page faults, so the zeros are written.
        let band = |top: usize| [black_box([0.0; 4])].repeat(stride * BAND.min(height - top) + 1);
        Self { bands: (0..height).into_par_iter().step_by(BAND).map(band).collect(), width, height, stride }
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn row(&self, y: usize) -> &[Ink] {
        &self.bands[y / BAND][y % BAND * self.stride + MARGIN..][..self.width]
    }

    fn draw(&mut self, parcels: &[&Parcel], colours: &[Ink]) {
        let stride = self.stride;
        self.bands.par_iter_mut().enumerate().with_max_len(1).for_each(|(band, ink)| {
            watch::checkpoint();
            let rows = band * BAND..band * BAND + ink.len() / stride;
            let mut canvas = Band { ink, stride, rows };
            for parcel in parcels {
                let lines =
                    || parcel.by_band[band].iter().flatten().map(|&index| &parcel.lines[usize::from(index)]);
                // Touching them first lets the waits for memory overlap.
                black_box(
                    lines()
                        .fold(0, |any, (line, _, weight)| any | weight.to_bits() | u32::from(line.is_steep)),
                );
                for (line, shade, weight) in lines() {
                    line.draw(colours[usize::from(*shade)].map(|c| c * weight), &mut canvas);
                }
            }
        });
    }

    /// Adds a sheet of half the resolution. Each pixel takes three quarters from the nearest along each axis, and a
    /// quarter from the next.
    fn add_doubled(&mut self, half: &Self) {
        let sources =
            |place: usize, count: usize| [place / 2, (place.div_ceil(2) + place % 2).clamp(1, count) - 1];
        let Self { width, stride, .. } = *self;
        self.bands.par_iter_mut().enumerate().for_each(|(band, ink)| {
            let mut between = vec![[0.0; 4]; half.width];
            for (y, row) in (band * BAND..).zip(ink.chunks_exact_mut(stride)) {
                let [near, next] = sources(y, half.height()).map(|y| half.row(y));
                for (mixed, (near, next)) in between.iter_mut().zip(near.iter().zip(next)) {
                    *mixed = std::array::from_fn(|k| 0.75 * near[k] + 0.25 * next[k]);
                }
                for (x, pixel) in row[MARGIN..][..width].iter_mut().enumerate() {
                    let [near, next] = sources(x, half.width);
                    add(pixel, 0.75, between[near]);
                    add(pixel, 0.25, between[next]);
                }
            }
        });
    }
}
