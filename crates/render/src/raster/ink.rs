//! Adding up anti-aliased edges.
//!
//! Edges come in waves of bounded size. A wave is sorted into the bands of rows that each edge crosses, and
//! then each band is drawn by one task, in edge order. So memory follows the image, and the thread count
//! cannot show.

use std::ops::Range;

use batchlayout_graph::watch;
use rayon::prelude::*;

use super::BAND;
use crate::colouring::Shade;
use crate::edges::Link;
use crate::scene::Scene;

/// The sums of red, green and blue times coverage, and of coverage.
pub(super) type Ink = [f32; 4];

const EDGES_PER_TASK: usize = 1024;
const TASKS_PER_WAVE: usize = 64;

/// A line that advances at most a pixel across for each pixel along.
#[derive(Clone, Copy)]
struct Line {
    /// Whether it runs along y.
    steep: bool,
    shade: Shade,
    /// The factor on its ink, so that a weak edge is faint.
    weight: f32,
    along: [f32; 2],
    /// Where it lies across, at `along[0]`.
    across: f32,
    slope: f32,
    /// Its width, measured across.
    breadth: f32,
}

/// Some lines, and for each band those that cross it.
#[derive(Clone, Default)]
struct Parcel {
    lines: Vec<Line>,
    by_band: Vec<Vec<u16>>,
}

pub(super) fn accumulate(scene: &Scene) -> Vec<Ink> {
    let width = scene.frame.width;
    let height = scene.frame.height;
    let colours: Vec<Ink> =
        scene.colouring.palette.iter().map(|&[r, g, b]| [r, g, b, 1].map(f32::from)).collect();
    let mut ink = vec![[0.0; 4]; width * height];
    let mut parcels =
        vec![Parcel { lines: Vec::new(), by_band: vec![Vec::new(); height.div_ceil(BAND)] }; TASKS_PER_WAVE];
    let mut edges = scene.texture();
    let mut wave = Vec::new();
    watch::expect(scene.subject.edge_count());
    loop {
        wave.clear();
        wave.extend(edges.by_ref().take(EDGES_PER_TASK * TASKS_PER_WAVE));
        if wave.is_empty() {
            return ink;
        }
        parcels
            .par_iter_mut()
            .zip(wave.par_chunks(EDGES_PER_TASK))
            .for_each(|(parcel, edges)| parcel.fill(scene, edges));
        ink.par_chunks_mut(BAND * width).enumerate().with_max_len(1).for_each(|(band, ink)| {
            watch::checkpoint();
            let rows = band * BAND..band * BAND + ink.len() / width;
            for parcel in &parcels[..wave.len().div_ceil(EDGES_PER_TASK)] {
                for line in parcel.by_band[band].iter().map(|&i| &parcel.lines[usize::from(i)]) {
                    line.draw(colours[usize::from(line.shade)].map(|c| c * line.weight), ink, width, &rows);
                }
            }
        });
        watch::advance(wave.len());
    }
}

impl Parcel {
    fn fill(&mut self, scene: &Scene, edges: &[Link]) {
        self.lines.clear();
        self.by_band.iter_mut().for_each(Vec::clear);
        for link in edges {
            let [a, b] = link.ends.map(|v| scene.frame.points[v as usize]);
            let steep = (a[1] - b[1]).abs() > (a[0] - b[0]).abs();
            let main = usize::from(steep);
            let other = usize::from(!steep);
            let (from, to) = if a[main] <= b[main] { (a, b) } else { (b, a) };
            if from[main] == to[main] {
                continue;
            }
            let slope = (to[other] - from[other]) / (to[main] - from[main]);
            // Among very many edges, more ink shows as much as more width does, and is quicker.
            let width = if scene.links.may_be_strokes() { link.width } else { 1.0 };
            let breadth = scene.line_width * width * (1.0 + slope * slope).sqrt();
            let shade = scene.link_shade(link);
            let [top, bottom] =
                [a[1].min(b[1]) - breadth - 1.0, a[1].max(b[1]) + breadth + 1.0].map(|y| y as usize / BAND);
            self.by_band
                .iter_mut()
                .take(bottom + 1)
                .skip(top)
                .for_each(|band| band.push(self.lines.len() as u16));
            self.lines.push(Line {
                steep,
                shade,
                weight: link.opacity(0.5) / 0.5 * link.width / width,
                along: [from[main], to[main]],
                across: from[other],
                slope,
                breadth,
            });
        }
    }
}

impl Line {
    /// Draws the part that falls in `rows`, which `ink` holds.
    #[inline]
    fn draw(&self, colour: Ink, ink: &mut [Ink], width: usize, rows: &Range<usize>) {
        let (along_strides, limits) = if self.steep {
            ([width, 1], [rows.clone(), 0..width])
        } else {
            ([1, width], [0..width, rows.clone()])
        };
        let [start, end] = self.along;
        let mut first = start.max(limits[0].start as f32);
        let mut last = end.min(limits[0].end as f32);
        let is_thin = self.breadth < 1.5;
        if !self.steep && self.slope.abs() > 1e-3 {
            let reach = if is_thin { 0.5 } else { self.breadth / 2.0 };
            let [a, b] = [rows.start as f32 - reach, rows.end as f32 + reach]
                .map(|y| start + (y - self.across) / self.slope);
            first = first.max(a.min(b) - 1.0);
            last = last.min(a.max(b) + 1.0);
        }
        if first >= last {
            return;
        }
        let origin = rows.start * width;
        let mut add = |along: usize, across: i32, amount: f32| {
            if (across as usize).wrapping_sub(limits[1].start) < limits[1].len() {
                let pixel = &mut ink[along * along_strides[0] + across as usize * along_strides[1] - origin];
                *pixel = std::array::from_fn(|k| pixel[k] + amount * colour[k]);
            }
        };
        let steps = first as usize..(last as usize + 1).min(limits[0].end);
        let mut position = steps.start as f32;
        let base = self.across + (0.5 - start) * self.slope;
        // In fixed point, the whole and the fractional part cost a shift and a mask.
        let mut fixed = ((base + position * self.slope - 0.5) * 65536.0) as i64;
        let fixed_slope = (self.slope * 65536.0) as i64;
        for along in steps {
            let length = if position >= start && position + 1.0 <= end {
                1.0
            } else {
                end.min(position + 1.0) - start.max(position)
            };
            if is_thin {
                let cell = (fixed >> 16) as i32;
                let amount = length * self.breadth;
                let spill = amount * f32::from(fixed as u16) * (1.0 / 65536.0);
                add(along, cell, amount - spill);
                add(along, cell + 1, spill);
                fixed += fixed_slope;
            } else {
                let [low, high] = [-0.5, 0.5].map(|side| base + position * self.slope + side * self.breadth);
                for cell in low.floor() as i32..high.ceil() as i32 {
                    add(along, cell, length * (high.min(cell as f32 + 1.0) - low.max(cell as f32)));
                }
            }
            position += 1.0;
        }
    }
}
