//! An apex is a vertex that is joined to much of a graph, and far more than any other: the hub of a wheel, a matrix's
//! dense row. It puts all vertices two hops apart, and so hides the shape of the rest, which is the core.

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::{Rows, filtered, first_in_component, rising_order};
use rayon::prelude::*;

use super::CHUNK;
use crate::tuning;

pub(crate) struct Core {
    pub apexes: Vec<u32>,
    /// The vertices that stay connected without the apexes, in rising order.
    pub vertices: Vec<u32>,
    /// The edges between the other vertices, which are numbered in their order.
    pub rows: Rows,
}

impl Core {
    /// Finds the apexes of the component that has these `members`. `None` if it has no apex, or falls apart without, as a star does.
    pub fn of(rows: Adjacency, members: &[u32]) -> Option<Self> {
        let apexes = apexes(rows, members)?;
        let mut is_apex = vec![false; rows.vertex_count()];
        apexes.iter().for_each(|&apex| is_apex[apex as usize] = true);
        let mut rest = filtered(rows, &is_apex, |_, value, ends| (value, ends == [false; 2]));
        rest.values = rest.values.filter(|_| rows.values().is_some());

        // A piece that has most of the members also has their median.
        let pieces = first_in_component(rest.view());
        let mut of_members: Vec<u32> = members.iter().map(|&v| pieces[v as usize]).collect();
        let largest = *of_members.select_nth_unstable(members.len() / 2).1;
        let vertices: Vec<u32> =
            (0..pieces.len() as u32).filter(|&v| pieces[v as usize] == largest).collect();
        if (vertices.len() as f32) < tuning::LEAST_CORE * (members.len() - apexes.len()) as f32 {
            return None;
        }
        let mut places = vec![0; pieces.len()];
        (0..).zip(&vertices).for_each(|(place, &v)| places[v as usize] = place);
        Some(Self { apexes, rows: Rows::of_component(rest.view(), &vertices, &places), vertices })
    }
}

/// The vertices of a high degree, down to the last wide gap among the degrees.
fn apexes(rows: Adjacency, members: &[u32]) -> Option<Vec<u32>> {
    let n = members.len() as f32;
    let degree = |v: u32| rows.row(v as usize).len() as f32;
    let least = f32::min(n / 2.0, tuning::APEX_DEGREE * n.sqrt());
    // Only a degree within the gap of the least can close the gap.
    let lowest = least / tuning::APEX_GAP;
    let matters = |&v: &u32| degree(v) > lowest;
    let high: Vec<u32> = members.par_iter().with_min_len(8 * CHUNK).copied().filter(matters).collect();
    let order = rising_order(high.iter().map(|&v| -(rows.row(v as usize).len() as f64)));
    let mut highest: Vec<u32> = order.into_iter().map(|place| high[place]).collect();
    let ends_at_gap = |&place: &usize| {
        let next = highest.get(place + 1).map_or(0.0, |&v| degree(v));
        degree(highest[place]) >= least.max(tuning::APEX_GAP * next)
    };
    let last = (0..highest.len().min(members.len() / tuning::VERTICES_FOR_AN_APEX)).rfind(ends_at_gap)?;
    highest.truncate(last + 1);
    Some(highest)
}
