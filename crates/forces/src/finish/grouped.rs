//! A start for a graph in nested boxes: stress with the groups drawn together, while their boxes push each other apart.

use std::f32::consts::PI;

use batchlayout_graph::geometry::Area;
use batchlayout_graph::{Adjacency, EdgeList, Graph, Random};

use crate::finish::distances::Distances;
use crate::finish::sketch::Sketch;
use crate::finish::{Point, descent};

/// The share of a box that its content takes, with the spacing around each part.
const FILLED: f32 = 0.7;
/// For paths that have no edges to follow, a group's parts lie so many of its radii from its middle.
const SPOKE: f32 = 0.8;
/// Vertices of two groups lie at least so far apart, in the sum of the groups' radii.
const APART: f32 = 0.8;
/// An edge wants to be longer by this share of the radius of each group that it leaves.
const ACROSS_RIM: f32 = 0.25;
/// The boxes start to push once this share of the descent is done.
const FIRST_PUSH: f32 = 0.35;
const PUSHES: usize = 3;
const LAST_PUSHES: usize = 40;

/// The radius of a disc as large as each vertex, and then as each group.
fn radii(sketch: &Sketch) -> Vec<f32> {
    let n = sketch.len();
    let mut areas: Vec<f32> = sketch
        .bodies
        .iter()
        .map(|body| body.half().map(|half| 2.0 * half + sketch.spacing).iter().product())
        .collect();
    areas.resize(n + sketch.nesting.len(), 0.0);
    for group in (0..sketch.nesting.len()).rev() {
        let content = &sketch.contents[group];
        let part = |&item: &usize| areas[item] / if item < n { FILLED } else { FILLED.sqrt() };
        let side = f64::from(content.iter().map(part).sum::<f32>().sqrt());
        let [low, high] = sketch.trims[group].around([[0.0; 2], [side; 2]]);
        areas[n + group] = ((high[0] - low[0]) * (high[1] - low[1])) as f32;
    }
    areas.into_iter().map(|area| (area / PI).sqrt()).collect()
}

/// The values of `lengths` are those that the edges want.
pub(crate) fn distances(sketch: &Sketch, lengths: Adjacency) -> Distances {
    let n = sketch.len();
    let radii = radii(sketch);
    let mut edges = EdgeList::new();
    for u in 0..n {
        for (&v, entry) in lengths.neighbours(u).iter().zip(lengths.row(u)) {
            let (a, b) = parting(sketch, u, v as usize);
            let across_rims =
                [a, b].iter().filter(|&&item| item >= n).map(|&item| ACROSS_RIM * radii[item]).sum::<f32>();
            edges.push_weighted(u as u32, v, f64::from(lengths.value(entry) + across_rims));
        }
    }
    for (group, content) in sketch.contents[..sketch.nesting.len()].iter().enumerate() {
        for &item in content {
            let inner = if item < n { 0.0 } else { radii[item] };
            let spoke = (SPOKE * (radii[n + group] - inner)).max(0.5 * radii[item]);
            edges.push_weighted(item as u32, (n + group) as u32, spoke.into());
        }
    }
    let with_middles = Graph::from_length_lists(radii.len(), vec![edges]).expect("the lengths are finite");
    let paths = Distances::along_paths(with_middles.adjacency(), n);
    Distances::from_fn(n, |u, v| {
        let (a, b) = parting(sketch, u, v);
        paths.row(u)[v].max(APART * (radii[a] + radii[b]))
    })
}

/// The outermost thing around each of two vertices that does not hold the other.
fn parting(sketch: &Sketch, u: usize, v: usize) -> (usize, usize) {
    let nesting = sketch.nesting;
    let mut items = [u, v];
    let mut groups = [nesting.group_of(u), nesting.group_of(v)];
    while groups[0] != groups[1] {
        // A group's number is above those of the groups around it.
        let deeper = usize::from(groups[1] > groups[0]);
        let group = groups[deeper].expect("it is above the other");
        (items[deeper], groups[deeper]) = (sketch.len() + group, nesting.parent(group));
    }
    (items[0], items[1])
}

/// A drawing in which hardly any boxes overlap.
pub(crate) fn start(sketch: &Sketch, epochs: usize, random: &mut Random) -> Vec<Point> {
    let mut points = descent::from_scratch(&sketch.wanted, epochs, random, |done, points| {
        if done > FIRST_PUSH {
            (0..PUSHES).for_each(|_| _ = push_apart(sketch, points));
        }
    });
    for _ in 0..LAST_PUSHES {
        if !push_apart(sketch, &mut points) {
            break;
        }
    }
    points
}

/// Within each group, from the inside out, parts that overlap give way to each other. Returns whether any did.
fn push_apart(sketch: &Sketch, points: &mut [Point]) -> bool {
    let (n, nesting) = (sketch.len(), sketch.nesting);
    let spacing = f64::from(sketch.spacing);
    let mut areas: Vec<Area> = sketch.bodies.iter().zip(&*points).map(|(body, &at)| body.area(at)).collect();
    areas.extend(sketch.boxes(points));
    let mut shifts = vec![[0.0; 2]; areas.len()];
    let size = |[low, high]: Area| (high[0] - low[0]) * (high[1] - low[1]) + spacing * spacing;
    for content in &sketch.contents {
        for (place, &a) in content.iter().enumerate() {
            for &b in &content[..place] {
                let apart = |k: usize| shifts[a][k] - shifts[b][k];
                // How far `a` must go to the high side, or else to the low one.
                let way = |k: usize| {
                    let up = areas[b][1][k] + spacing - areas[a][0][k] - apart(k);
                    let down = areas[a][1][k] + spacing - areas[b][0][k] + apart(k);
                    if up < down { up.max(0.0) } else { -down.max(0.0) }
                };
                let ways = [way(0), way(1)];
                let axis = usize::from(ways[1].abs() < ways[0].abs());
                let share = size(areas[b]) / (size(areas[a]) + size(areas[b]));
                shifts[a][axis] += share * ways[axis];
                shifts[b][axis] -= (1.0 - share) * ways[axis];
            }
        }
    }
    for (v, point) in points.iter_mut().enumerate() {
        for item in nesting.outwards(nesting.group_of(v)).map(|group| n + group).chain([v]) {
            *point = [0, 1].map(|k| point[k] + shifts[item][k] as f32);
        }
    }
    shifts.as_flattened().iter().any(|shift| shift.abs() > 0.1 * spacing)
}
