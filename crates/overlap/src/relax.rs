//! Overlapping bodies push each other apart, all at once from the state before the step.

use batchlayout_graph::geometry::Point;
use rayon::prelude::*;

use crate::body::{Body, PER_TASK};
use crate::contacts::Contacts;
use crate::neighbourhoods::Neighbourhoods;
use crate::scale;

/// Contacts are found once for each round of this many steps.
const STEPS: usize = 6;
/// They are found for bodies this many times as large, so that they hold while the bodies move.
const SKIN: f64 = 1.3;
const MOMENTUM: f64 = 0.6;
/// Of the pull that keeps the neighbours' order, the share that leads back to where the flow left a body.
/// Without it the rim drifts outwards.
const ANCHORING: f64 = 0.1;
/// With fewer overlapping than this share, a free place near each is quickly found.
const FEW: f64 = 0.02;

struct Round {
    /// The factor on the bodies' sizes. Small bodies slide past each other less, and large ones leave a margin.
    swell: f64,
    /// The strength of the pull that keeps the neighbours' order.
    pull: f64,
    /// The layout's growth after it, if every body still overlaps.
    growth: f64,
}

/// The bodies grow as the pull fades.
fn careful_rounds() -> Vec<Round> {
    const ROUNDS: usize = 12;
    let round = |number: usize| {
        let done = number as f64 / ROUNDS as f64;
        Round { swell: (0.6 + done).min(1.04), pull: 0.7 * (1.0 - done / 0.8).max(0.0), growth: 0.04 }
    };
    (0..ROUNDS).map(round).collect()
}

fn quick_rounds() -> Vec<Round> {
    (0..5).map(|_| Round { swell: 1.1, pull: 0.0, growth: 0.6 }).collect()
}

pub(crate) fn push_apart(bodies: &mut [Body], neighbourhoods: Option<&Neighbourhoods>, may_grow: bool) {
    let rounds = if neighbourhoods.is_some() { careful_rounds() } else { quick_rounds() };
    let homes: Vec<Point> =
        neighbourhoods.map_or(Vec::new(), |_| bodies.iter().map(|body| body.at).collect());
    let mut velocities = vec![[0.0; 2]; bodies.len()];
    for round in rounds {
        let contacts = Contacts::find(bodies, round.swell * SKIN);
        let mut overlapping = 0;
        for _ in 0..STEPS {
            overlapping = add_pushes(bodies, &contacts, round.swell, &mut velocities);
            if let Some(neighbourhoods) = neighbourhoods.filter(|_| round.pull > 0.0) {
                add_pulls(bodies, &neighbourhoods.pulls(bodies), &homes, round.pull, &mut velocities);
            }
            advance(bodies, &velocities);
        }
        if round.pull > 0.0 {
            continue;
        }
        let share = overlapping as f64 / bodies.len() as f64;
        if share < FEW && neighbourhoods.is_none() {
            return;
        }
        if share >= FEW && may_grow {
            scale::apply(bodies, 1.0 + round.growth * share);
        }
    }
}

/// Returns the number of bodies that overlap at their true size.
fn add_pushes(bodies: &[Body], contacts: &[Contacts], swell: f64, velocities: &mut [Point]) -> usize {
    let of_task = |((own, contacts), velocities): ((&[Body], &Contacts), &mut [Point])| {
        batchlayout_graph::watch::checkpoint();
        let mut overlapping = 0;
        for (row, (body, velocity)) in own.iter().zip(velocities).enumerate() {
            let mut push = [0.0; 2];
            let mut count = 0.0_f64;
            let mut overlaps = false;
            for other in contacts.of(row).iter().map(|&other| &bodies[other as usize]) {
                let Some(way) = body.way_out(other, swell) else { continue };
                let share = if other.is_pinned { 1.0 } else { 0.5 };
                push = [0, 1].map(|k| push[k] + share * way[k]);
                count += 1.0;
                overlaps |= body.overlaps(other);
            }
            overlapping += usize::from(overlaps);
            // Many pushes in one direction would overshoot.
            let damping = 2.0 / count.max(2.0);
            *velocity = [0, 1].map(|k| MOMENTUM * velocity[k] + damping * push[k]);
        }
        overlapping
    };
    bodies.par_chunks(PER_TASK).zip(contacts).zip(velocities.par_chunks_mut(PER_TASK)).map(of_task).sum()
}

fn add_pulls(bodies: &[Body], pulls: &[Point], homes: &[Point], strength: f64, velocities: &mut [Point]) {
    velocities.par_iter_mut().enumerate().with_min_len(8 * PER_TASK).for_each(|(i, velocity)| {
        for k in 0..2 {
            velocity[k] += strength * (pulls[i][k] + ANCHORING * (homes[i][k] - bodies[i].at[k]));
        }
    });
}

fn advance(bodies: &mut [Body], velocities: &[Point]) {
    bodies.par_iter_mut().zip(velocities).with_min_len(8 * PER_TASK).for_each(|(body, velocity)| {
        if !body.is_pinned {
            body.at = [0, 1].map(|k| body.at[k] + velocity[k]);
        }
    });
}
