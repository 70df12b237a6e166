//! An order of the vertices in which few arcs lead backwards, and none that lies on no cycle.

use batchlayout_graph::watch;

use crate::lists::Lists;

/// A vertex is moved at most so often. Later passes gain almost nothing.
const MOST_PASSES: usize = 6;
/// A vertex whose incoming arcs are all turned reads as a start. That is as bad as so many more turned arcs.
const FALSE_START: usize = 2;

/// Gives each vertex a place in an order.
pub(crate) fn places(count: usize, arcs: &[[u32; 2]]) -> Vec<u32> {
    let heads = Lists::new(count, arcs.iter().map(|&[u, v]| (u as usize, v)));
    let tails = Lists::new(count, arcs.iter().map(|&[u, v]| (v as usize, u)));
    let searched = depth_first(&heads, &tails);
    let backward =
        |places: &[u32]| arcs.iter().filter(|[u, v]| places[*u as usize] > places[*v as usize]).count();
    let places = places_in(&searched);
    if backward(&places) == 0 {
        return places;
    }

    let components = strong_components(&searched, &tails);
    let surplus = |v: usize| tails[v].len() as i64 - heads[v].len() as i64;
    let mut by_degree = searched.clone();
    by_degree.sort_by_key(|&v| surplus(v as usize));
    let (first, second) = rayon::join(
        || sifted(searched, &components, [&tails, &heads]),
        || sifted(by_degree, &components, [&tails, &heads]),
    );
    let cost = |places: &Vec<u32>| {
        let seems_a_source =
            |&v: &usize| !tails[v].is_empty() && tails[v].iter().all(|&u| places[u as usize] > places[v]);
        backward(places) + FALSE_START * (0..count).filter(seems_a_source).count()
    };
    // The search's order wins a tie, as it starts where the author did.
    [places, first, second].into_iter().min_by_key(cost).expect("there are three")
}

fn places_in(order: &[u32]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&v, place)| places[v as usize] = place);
    places
}

/// The vertices as a search from the sources leaves them, last first.
fn depth_first(heads: &Lists<u32>, tails: &Lists<u32>) -> Vec<u32> {
    let count = heads.len();
    let mut is_met = vec![false; count];
    let mut left = Vec::with_capacity(count);
    let mut path: Vec<(usize, usize)> = Vec::new();
    for root in (0..count).filter(|&v| tails[v].is_empty()).chain(0..count) {
        path.extend((!std::mem::replace(&mut is_met[root], true)).then_some((root, 0)));
        while let Some((v, tried)) = path.pop() {
            let Some(&next) = heads[v].get(tried) else {
                left.push(v as u32);
                continue;
            };
            path.push((v, tried + 1));
            path.extend((!std::mem::replace(&mut is_met[next as usize], true)).then_some((next as usize, 0)));
        }
    }
    left.reverse();
    left
}

/// Numbered so that arcs between them lead upwards (Kosaraju).
fn strong_components(searched: &[u32], tails: &Lists<u32>) -> Vec<u32> {
    let mut components = vec![u32::MAX; searched.len()];
    let mut waiting = Vec::new();
    for (&root, number) in searched.iter().zip(0..) {
        waiting.push(root as usize);
        while let Some(v) = waiting.pop() {
            if components[v] == u32::MAX {
                components[v] = number;
                waiting.extend(tails[v].iter().map(|&u| u as usize));
            }
        }
    }
    components
}

/// Moves each vertex in turn to where the fewest arcs of its component lead backwards. Returns the places.
fn sifted(mut order: Vec<u32>, components: &[u32], [tails, heads]: [&Lists<u32>; 2]) -> Vec<u32> {
    let mut around: Vec<(f64, i64)> = Vec::new();
    for _ in 0..MOST_PASSES {
        let mut keys: Vec<f64> = places_in(&order).into_iter().map(f64::from).collect();
        let mut has_moved = false;
        for v in 0..order.len() {
            watch::checkpoint_at(v);
            // What it changes to pass each neighbour from the left.
            around.clear();
            for (others, change) in [(&tails[v], -1), (&heads[v], 1)] {
                let within = others.iter().filter(|&&u| components[u as usize] == components[v]);
                around.extend(within.map(|&u| (keys[u as usize], change)));
            }
            around.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            if let Some(key) = better_key(&around, keys[v]) {
                (keys[v], has_moved) = (key, true);
            }
        }
        let key = |v: u32| (components[v as usize], keys[v as usize]);
        order.sort_by(|&u, &v| key(u).0.cmp(&key(v).0).then(key(u).1.total_cmp(&key(v).1)));
        if !has_moved {
            break;
        }
    }
    places_in(&order)
}

fn better_key(around: &[(f64, i64)], own: f64) -> Option<f64> {
    let now: i64 = around.iter().filter(|(key, _)| *key < own).map(|(_, change)| change).sum();
    let (mut cost, mut best) = (0, (0, around.first()?.0 - 0.5));
    for (number, &(key, change)) in around.iter().enumerate() {
        cost += change;
        let next = around.get(number + 1).map_or(key + 1.0, |next| next.0);
        if cost < best.0 && next > key {
            best = (cost, (key + next) / 2.0);
        }
    }
    (best.0 < now).then_some(best.1)
}
