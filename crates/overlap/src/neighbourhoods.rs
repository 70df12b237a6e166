//! Each body's nearest neighbours at the start, and the pull that keeps them nearer than the others.

use batchlayout_graph::geometry::{Point, minus, squared_distance};
use rayon::prelude::*;

use crate::body::Body;
use crate::tree::Tree;

/// The bodies nearest to each whose order is guarded.
const GUARDED: usize = 24;

pub(crate) struct Neighbourhoods {
    /// The nearest neighbours of each body, nearest first.
    nearest: Vec<Vec<u32>>,
    /// For each body, those that list it, and at which rank.
    listed_by: Vec<Vec<(u32, u8)>>,
}

impl Neighbourhoods {
    pub fn of(bodies: &[Body]) -> Option<Self> {
        if bodies.len() > crate::MANY {
            return None;
        }
        let tree = Tree::new(bodies, Body::centre);
        let around = |(i, body): (usize, &Body)| {
            let found = tree.nearest(body.at, GUARDED + 1, |i| bodies[i].at).into_iter();
            found.filter(|&(_, other)| other != i).map(|(_, other)| other as u32).take(GUARDED).collect()
        };
        let nearest: Vec<Vec<u32>> = bodies.par_iter().enumerate().map(around).collect();
        let mut listed_by = vec![Vec::new(); bodies.len()];
        for (i, others) in nearest.iter().enumerate() {
            for (rank, &other) in others.iter().enumerate() {
                listed_by[other as usize].push((i as u32, rank as u8));
            }
        }
        Some(Self { nearest, listed_by })
    }

    /// Gives each body's move towards the old order. A neighbour that has rank `r` should lie at the `r`-th of the
    /// distances that there are now, so a layout that keeps the order feels no pull, however it has grown.
    pub fn pulls(&self, bodies: &[Body]) -> Vec<Point> {
        let strains = |(body, nearest): (&Body, &Vec<u32>)| {
            let mut distances = [f32::INFINITY; GUARDED];
            for (distance, &other) in distances.iter_mut().zip(nearest) {
                *distance = squared_distance(bodies[other as usize].at, body.at).sqrt() as f32;
            }
            let mut wanted = distances;
            wanted.sort_unstable_by(f32::total_cmp);
            let strain = |rank: usize| 1.0 - wanted[rank] / distances[rank];
            std::array::from_fn(|rank| if strain(rank).is_finite() { strain(rank).max(-1.0) } else { 0.0 })
        };
        let strains: Vec<[f32; GUARDED]> =
            bodies.par_iter().zip(&self.nearest).with_min_len(128).map(strains).collect();
        let pull = |(i, body): (usize, &Body)| {
            let own = self.nearest[i].iter().zip(strains[i]).map(|(&other, strain)| (other, strain));
            let others = self.listed_by[i]
                .iter()
                .map(|&(other, rank)| (other, strains[other as usize][usize::from(rank)]));
            let mut sum = [0.0; 2];
            for (other, strain) in own.chain(others) {
                let offset = minus(bodies[other as usize].at, body.at);
                sum = [0, 1].map(|k| sum[k] + offset[k] * f64::from(strain));
            }
            sum.map(|c| c / (self.nearest[i].len() + self.listed_by[i].len()) as f64)
        };
        bodies.par_iter().enumerate().with_min_len(128).map(pull).collect()
    }
}
