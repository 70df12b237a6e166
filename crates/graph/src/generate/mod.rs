//! Seeded graph generators, each in time linear in its edges.

pub mod families;
mod lfr;

pub use lfr::Lfr;

use rayon::prelude::*;

use crate::{EdgeList, Graph, GraphError, Random, check_size};

/// A grid with one to three sides, in which each vertex joins the next along each axis.
pub fn grid(sides: &[usize]) -> Result<Graph, GraphError> {
    if !(1..=3).contains(&sides.len()) {
        return Err(GraphError::Invalid(format!("a grid has 1 to 3 sides, not {}", sides.len())));
    }
    mesh(std::array::from_fn(|axis| sides.get(axis).copied().unwrap_or(1)), 7, 1)
}

/// A 3D mesh as a finite-element matrix has it. Each point has `unknowns` vertices, which join each other
/// and all those of the points in its stencil.
///
/// The stencil is the nearest 7, 19, 27, 33, 57, 81, 93 or 125 points, the centre included.
pub fn mesh(sides: [usize; 3], stencil: usize, unknowns: usize) -> Result<Graph, GraphError> {
    if ![7, 19, 27, 33, 57, 81, 93, 125].contains(&stencil) {
        return Err(GraphError::Invalid(format!(
            "a stencil has 7, 19, 27, 33, 57, 81, 93 or 125 points, not {stencil}"
        )));
    }
    let n = sides.iter().fold(unknowns as u64, |n, &side| n.saturating_mul(side as u64));
    check_size(n, n.saturating_mul((stencil as u64).saturating_mul(unknowns as u64)) / 2)?;
    if n == 0 {
        return Graph::from_edges(0, []);
    }
    let mut steps: Vec<[isize; 3]> = (0..125).map(|i| [i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2]).collect();
    steps.sort_by_key(|step| step.iter().map(|s| s * s).sum::<isize>());
    steps.truncate(stencil);
    steps.sort_by_key(|&[x, y, z]| [z, y, x]);

    let [width, height, depth] = sides;
    let lists = (0..width * height * depth).into_par_iter().fold_chunks(
        1 << 14,
        EdgeList::new,
        |mut edges, point| {
            let at = [point % width, point / width % height, point / (width * height)];
            for step in &steps {
                let to = |axis: usize| at[axis].checked_add_signed(step[axis]).filter(|&c| c < sides[axis]);
                let (Some(x), Some(y), Some(z)) = (to(0), to(1), to(2)) else { continue };
                let other = (z * height + y) * width + x;
                for u in point * unknowns..(point + 1) * unknowns {
                    (other * unknowns..u.min((other + 1) * unknowns))
                        .for_each(|v| edges.push(u as u32, v as u32));
                }
            }
            edges
        },
    );
    Graph::from_edge_lists(n as usize, lists.collect())
}

/// A Barabási-Albert graph: each new vertex joins `links` earlier ones, chosen in proportion to their
/// degree. One link gives a tree.
pub fn barabasi_albert(vertices: usize, links: usize, seed: u64) -> Result<Graph, GraphError> {
    if links == 0 || links >= vertices {
        return Err(GraphError::Invalid(format!(
            "each of {vertices} vertices cannot join {links} earlier ones"
        )));
    }
    check_size(vertices as u64, (vertices as u64).saturating_mul(links as u64))?;
    let mut random = Random::new(seed, 0);
    let mut edges = EdgeList::with_capacity((vertices - links) * links);
    (0..links).for_each(|v| edges.push(links as u32, v as u32));
    let mut chosen_by = vec![0; vertices];
    for u in links + 1..vertices {
        let earlier = edges.ends().len();
        while edges.ends().len() < earlier + links {
            let v = edges.ends().as_flattened()[random.below(2 * earlier)];
            if std::mem::replace(&mut chosen_by[v as usize], u) != u {
                edges.push(u as u32, v);
            }
        }
    }
    Graph::from_edge_lists(vertices, vec![edges])
}
