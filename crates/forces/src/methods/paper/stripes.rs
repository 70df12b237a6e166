//! Barnes-Hut's minibatches on a large graph, several at a time.
//!
//! In a mesh each batch touches the one before it, so the paper's order leaves nothing to share among threads. Here
//! the vertices are cut into stripes, and the next batch of every stripe moves at once. Batches that far apart seldom
//! touch, and where they do, each sees the other's old positions, as two vertices of one batch do.

use batchlayout_kernels::Pull;
use batchlayout_tree::Tree;
use rayon::prelude::*;

use super::step::{FixedStep, Forces, Tally};
use crate::parts::attraction::Attraction;

/// A smaller graph keeps the paper's order.
const FEWEST_VERTICES: usize = 1 << 16;
/// With so many batches in a stripe, at most about one edge in as many lies between two that move at once.
const FEWEST_BATCHES: usize = 8;
const MOST_STRIPES: usize = 128;

pub(super) struct Stripes<const D: usize> {
    batch: usize,
    /// The vertices in a stripe.
    length: usize,
    rooms: Vec<Room<D>>,
}

/// The arrays for the batch that a stripe has in hand.
#[derive(Default)]
#[repr(align(128))]
struct Room<const D: usize> {
    vertices: Vec<u32>,
    pulls: Vec<Pull<D>>,
    pushes: Vec<[f32; D]>,
    targets: Vec<[f32; D]>,
    /// The tally of the stripe's batches so far.
    tally: Tally,
}

impl<const D: usize> Stripes<D> {
    pub fn if_large(vertex_count: usize, batch: usize) -> Option<Self> {
        (vertex_count >= FEWEST_VERTICES).then(|| Self::new(vertex_count, batch))
    }

    fn new(vertex_count: usize, batch: usize) -> Self {
        let length = batch * vertex_count.div_ceil(batch * MOST_STRIPES).max(FEWEST_BATCHES);
        Self { batch, length, rooms: (0..vertex_count.div_ceil(length)).map(|_| Room::default()).collect() }
    }

    /// Moves every vertex once, with the repulsion that `tree` has found.
    pub fn iterate(
        &mut self,
        positions: &mut [[f32; D]],
        attraction: &Attraction,
        tree: &Tree<D>,
        rule: &FixedStep<D>,
        step: f64,
    ) -> Tally {
        let Self { batch, length, .. } = *self;
        for offset in (0..length).step_by(batch) {
            self.rooms.par_iter_mut().enumerate().for_each(|(stripe, room)| {
                let first = stripe * length + offset;
                let Room { vertices, pulls, pushes, targets, tally } = room;
                vertices.clear();
                vertices.extend((first..positions.len().min(first + batch)).map(|v| v as u32));
                pushes.clear();
                pushes.extend(vertices.iter().map(|&v| tree.force(v as usize)));
                pulls.resize(vertices.len(), Pull::default());
                attraction.pull(positions, vertices, pulls);
                targets.resize(vertices.len(), [0.0; D]);
                *tally =
                    tally.add(rule.plan(&Forces { vertices, pulls, pushes }, 0, positions, step, targets));
            });
            positions.par_chunks_mut(length).zip(&self.rooms).with_min_len(8).for_each(|(points, room)| {
                for (point, target) in points.iter_mut().skip(offset).zip(&room.targets) {
                    *point = *target;
                }
            });
        }
        self.rooms.iter_mut().map(|room| std::mem::take(&mut room.tally)).fold(Tally::default(), Tally::add)
    }
}

#[test]
fn it_moves_as_plain_batches_of_the_same_vertices_do() {
    use batchlayout_kernels::{Law, Simd};
    let graph = batchlayout_graph::generate::barabasi_albert(1000, 3, 1).unwrap();
    let mut found = batchlayout_init::random::<2>(1000, 1);
    let mut expected = found.clone();
    let attraction = Attraction::new(Simd::detect(), Law::power(2.0), graph.adjacency());
    let mut rule = FixedStep::new(Simd::detect(), 1.0, 2.0, None);
    let mut tree = Tree::new(Simd::detect(), 1.2);
    tree.build(&found, None);
    tree.repel(Law::power(-1.0), || false);

    let mut stripes = Stripes::new(1000, 7);
    assert_eq!(stripes.rooms.len(), 18);
    let tally = stripes.iterate(&mut found, &attraction, &tree, &rule, 0.3);
    let mut energy = 0.0;
    for turn in 0..8 {
        let vertices: Vec<u32> = (0..1000).filter(|v| v / 7 % 8 == turn).collect();
        let pushes: Vec<[f32; 2]> = vertices.iter().map(|&v| tree.force(v as usize)).collect();
        let mut pulls = vec![Pull::default(); vertices.len()];
        attraction.pull(&expected, &vertices, &mut pulls);
        energy +=
            rule.advance(Forces { vertices: &vertices, pulls: &pulls, pushes: &pushes }, &mut expected, 0.3);
    }
    assert_eq!(found, expected);
    assert!((rule.count(tally) / energy - 1.0).abs() < 1e-9);
}
