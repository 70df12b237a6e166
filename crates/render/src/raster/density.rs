//! Where so many lines pile up that less work gives the same tone.
//!
//! A line is drawn with a chance that follows the sparsest place on its way, and then with as much more ink. So each
//! pixel gets the same ink on average, lone lines all stay, and the work is bounded by the image. A long line that can
//! nowhere be told from the others is also drawn at half the resolution.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use batchlayout_figure::edges::Link;
use batchlayout_figure::{Point, Scene};
use batchlayout_graph::geometry::{between, distance};
use batchlayout_graph::primitives::draw_for_edge;
use rayon::prelude::*;

/// A pixel keeps about this many of its lines. Their tone is then within two hundredths of that of all.
const ENOUGH: f32 = 80.0;
/// Among so many lines in a pixel, a single one cannot be followed.
const BLURRED: f32 = 12.0;
/// Density is measured in cells: at most so many along a side, each of at least so many pixels.
const CELLS: usize = 256;
const LEAST_CELL: usize = 6;
/// A line that crosses this many cells is long.
const LONG: u8 = 4;
/// With fewer places in the texture, there is little to save.
const FEWEST_PLACES: usize = 1 << 17;
/// The measure takes runs of so many places: this many runs, or one run in so many.
const RUN: usize = 16;
const RUNS: usize = 1 << 12;
const SPARSEST_RUNS: usize = 256;
/// Ink is summed in whole numbers of this part of a pixel, so that threads may add it in any order.
const GRAIN: f32 = 1.0 / 256.0;

/// A column and a row.
type Cell = [u8; 2];

pub(super) struct Density {
    /// The ink in a pixel of each cell.
    inks: Vec<f32>,
    /// The cell of each vertex. They stay in the cache where its position would not.
    cells: Vec<Cell>,
}

/// How a link is drawn.
#[derive(Clone, Copy)]
pub(super) struct Share {
    /// How many links of its ink it stands for.
    pub weight: f32,
    pub is_blurred: bool,
}

impl Share {
    pub const PLAIN: Self = Self { weight: 1.0, is_blurred: false };
}

#[inline]
fn index([column, row]: Cell) -> usize {
    usize::from(row) * CELLS + usize::from(column)
}

impl Density {
    /// `None` if all links are to be drawn plainly.
    pub fn measure(scene: &Scene) -> Option<Self> {
        let places = scene.texture_places();
        if places < FEWEST_PLACES {
            return None;
        }
        let side = scene.viewport.width.max(scene.viewport.height).div_ceil(CELLS).max(LEAST_CELL) as f32;
        let cell_of = |point: Point| point.map(|c| (c / side) as u8);
        let sums: Vec<AtomicU64> = (0..CELLS * CELLS).map(|_| AtomicU64::new(0)).collect();
        let rarity = (places / (RUN * RUNS)).min(SPARSEST_RUNS);
        let add_link = |link: Link| {
            let [from, to] = link.ends.map(|v| scene.viewport.points[v as usize]);
            let length = distance(from, to);
            let steps = ((length / side) as usize + 1).min(2 * CELLS);
            let grains = (link.ink() * length / steps as f32 / GRAIN) as u64;
            for step in 0..steps {
                let point = between(from, to, (step as f32 + 0.5) / steps as f32);
                sums[index(cell_of(point))].fetch_add(grains, Relaxed);
            }
        };
        let firsts = (0..places).into_par_iter().step_by(RUN * rarity);
        firsts.for_each(|first| scene.texture_at(first..places.min(first + RUN), add_link));
        let per_grain = GRAIN * rarity as f32 / (side * side);
        let inks: Vec<f32> = sums.into_iter().map(|sum| sum.into_inner() as f32 * per_grain).collect();
        if inks.iter().all(|&ink| ink < BLURRED) {
            return None;
        }
        Some(Self { inks, cells: scene.viewport.points.par_iter().map(|&point| cell_of(point)).collect() })
    }

    /// `None` if other links stand for it.
    #[inline(always)]
    pub fn share(&self, link: &Link) -> Option<Share> {
        let [from, to] = link.ends.map(|v| self.cells[v as usize]);
        let middle = |a: Cell, b: Cell| [a[0].midpoint(b[0]), a[1].midpoint(b[1])];
        let lesser =
            |ink: f32, cell: Cell| if self.inks[index(cell)] < ink { self.inks[index(cell)] } else { ink };
        let mut sparsest = lesser(self.inks[index(from)], to);
        let is_long = from[0].abs_diff(to[0]).max(from[1].abs_diff(to[1])) >= LONG;
        if is_long {
            let half_way = middle(from, to);
            sparsest =
                [middle(from, half_way), half_way, middle(half_way, to)].into_iter().fold(sparsest, lesser);
        }
        let own = link.ink();
        let is_drawn = draw_for_edge(link.ends[0], link.ends[1], 0) * sparsest < ENOUGH * own;
        is_drawn.then(|| Share {
            weight: (sparsest / (ENOUGH * own)).max(1.0),
            is_blurred: is_long && sparsest >= BLURRED * own,
        })
    }
}

#[test]
fn a_sample_gives_the_tone_of_all_lines_and_keeps_the_lone_ones() {
    use batchlayout_graph::{Random, generate};
    use batchlayout_model::Vertices;

    use super::{ink::accumulate, tone::Tone};
    use crate::{Positions, Style};
    use batchlayout_figure::Subject;

    // A dense ball, with one vertex in a hundred far outside.
    let graph = generate::barabasi_albert(40_000, 5, 1).unwrap();
    let mut random = Random::new(1, 0);
    let point =
        |v: usize| random.in_ball::<2>().map(|c| f64::from(c) * if v % 100 == 99 { 2.0 } else { 1.0 });
    let positions = Positions::new(2, (0..40_000).flat_map(point).collect()).unwrap();
    let vertices = Vertices::numbered(40_000, 0);
    let scene =
        Scene::new(Subject::new(&graph, &vertices), &positions, &Style::new().size(300, 300)).unwrap();

    let density = Density::measure(&scene).unwrap();
    let mut kept = 0;
    scene.texture_at(0..scene.texture_places(), |link| {
        kept += usize::from(density.share(&link).is_some());
    });
    assert!(2 * kept < graph.edge_count(), "{kept}");

    let sheets = [accumulate(&scene, None), accumulate(&scene, Some(&density))];
    let tones = sheets.each_ref().map(|sheet| Tone::new(sheet, [0; 3]));
    let mut errors = Vec::new();
    let mut lone = 0;
    for y in 0..300 {
        let pixels = sheets[0].row(y).iter().zip(sheets[1].row(y)).enumerate();
        for (x, (&all, &some)) in pixels.filter(|(_, (all, _))| all[3] > 0.0) {
            let is_lone = all[3] < 3.0 && distance([x as f32, y as f32], [150.0; 2]) > 110.0;
            lone += usize::from(is_lone);
            assert!(!is_lone || all == some, "{x}, {y}: {all:?}, {some:?}");
            errors.push(tones[1].map(some).1 - tones[0].map(all).1);
        }
    }
    assert!(lone > 1000, "{lone}");
    let mean = |values: &mut dyn Iterator<Item = f32>| values.sum::<f32>() / errors.len() as f32;
    let (bias, size) = (mean(&mut errors.iter().copied()), mean(&mut errors.iter().map(|error| error.abs())));
    assert!(bias.abs() < 0.01 && size < 0.02, "{bias}, {size}");
}
