//! How large each component's picture is drawn, and where.

use batchlayout_graph::geometry::{Area, area_of, size_of_area};
use rayon::prelude::*;

use super::pack;
use super::silhouette::Silhouette;
use crate::Iteration;
use crate::anchors::Units;

/// No component is drawn at more than this many times the scale of the largest, or less by the second.
const MOST_GROWTH: f64 = 2.0;
const MOST_SHRINKING: f64 = 50.0;
/// A thin picture counts as at least this share of its length across, as nothing can be packed so tightly around it.
const THINNEST: f64 = 0.1;
const VERTICES_PER_TASK: usize = 2048;

/// One component's picture, in units of its typical edge.
pub(super) struct Piece<const D: usize> {
    pub points: Vec<[f32; D]>,
    pub edge_count: usize,
    /// The length of that edge, over that of the largest component's.
    pub scale: f64,
    /// The piece's origin, where given positions hold it. Other pieces are packed.
    pub origin: Option<[f64; D]>,
    pub trace: Vec<Iteration>,
}

impl<const D: usize> Piece<D> {
    fn place(&self, v: usize) -> [f64; 2] {
        [0, 1].map(|axis| self.scale * f64::from(self.points[v][axis]))
    }

    fn extent(&self) -> Area {
        area_of((0..self.points.len()).map(|v| self.place(v)))
    }

    /// The area of its box and its gap, for each vertex. Three edges count as a vertex.
    fn area_for_each(&self, gap: f64) -> f64 {
        let [width, height] = size_of_area(self.extent());
        let least = THINNEST * width.max(height);
        (width.max(least) + gap) * (height.max(least) + gap)
            / (self.points.len() as f64 + self.edge_count as f64 / 3.0)
    }
}

/// Scales the pieces that are to be packed, so that each one's area follows its size as the first's does.
pub(super) fn scale_by_size<const D: usize>(pieces: &mut [Piece<D>]) {
    let [first, others @ ..] = pieces else { return };
    if others.is_empty() {
        return;
    }
    // A large piece needs no gap of its own, and the gap of a small one is as long as its edges.
    let gap = |piece: &Piece<D>| if piece.points.len() <= 100 { pack::GAP } else { 0.0 };
    let wanted = first.area_for_each(gap(first));
    for piece in others.iter_mut().filter(|piece| piece.origin.is_none()) {
        piece.scale =
            (wanted / piece.area_for_each(gap(piece))).sqrt().clamp(1.0 / MOST_SHRINKING, MOST_GROWTH);
    }
}

/// Where each piece's own origin goes: held pieces stay, and the others are packed, to their right if any.
pub(super) fn origins<const D: usize, Row: Iterator<Item = usize>>(
    pieces: &[Piece<D>],
    neighbours_in_first: impl Fn(usize) -> Row + Sync,
    unit: f64,
) -> Vec<[f64; D]> {
    if let [only] = pieces {
        return vec![only.origin.unwrap_or([0.0; D])];
    }
    let loose = pieces.iter().filter(|piece| piece.origin.is_none());
    let boxes: Vec<pack::Item> =
        loose.map(|piece| pack::Item { extent: piece.extent(), edge: piece.scale }).collect();
    let silhouette = pieces.first().filter(|first| first.origin.is_none()).map(|first| {
        let of_task = |start: usize| {
            let vertices = start..first.points.len().min(start + VERTICES_PER_TASK);
            let lines = vertices
                .flat_map(|u| neighbours_in_first(u).filter(move |&v| v > u).chain([u]).map(move |v| [u, v]));
            Silhouette::new(boxes[0].extent, lines.map(|ends| ends.map(|v| first.place(v))))
        };
        let tasks = (0..first.points.len()).into_par_iter().step_by(VERTICES_PER_TASK);
        tasks.map(of_task).reduce(|| Silhouette::new(boxes[0].extent, [].into_iter()), Silhouette::union)
    });
    let (shifts, packed) = pack::pack(&boxes, silhouette.as_ref());

    let held: Vec<_> =
        pieces.iter().filter_map(|piece| Some((piece, Units { origin: piece.origin?, unit }))).collect();
    let mut base = held.first().map_or([0.0; D], |(_, frame)| frame.origin);
    if !held.is_empty() {
        let points =
            held.iter().flat_map(|(piece, frame)| piece.points.iter().map(|&point| frame.outward(point)));
        let taken = area_of(points.map(|p| [p[0], p[1]]));
        base[0] = taken[1][0] + unit * (pack::GAP + packed[0] / 2.0);
        base[1] = taken[0][1] / 2.0 + taken[1][1] / 2.0;
    }
    let mut shifts = shifts.into_iter();
    let mut next_packed = || {
        let shift = shifts.next().unwrap_or_default();
        std::array::from_fn(|axis| base[axis] + unit * shift.get(axis).unwrap_or(&0.0))
    };
    pieces.iter().map(|piece| piece.origin.unwrap_or_else(&mut next_packed)).collect()
}
