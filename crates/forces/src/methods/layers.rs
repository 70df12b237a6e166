//! Layers for a graph that has neither directions nor sizes.

use batchlayout_layers::{Edge, Layers};

use crate::{Components, Error, Graph, Options};

/// A larger graph is not worth the room for bends that nobody will draw.
const MOST_BENT: [usize; 2] = [500, 1500];
/// Two ranks then lie about 1 apart.
const GAP: f64 = 0.4;

/// Finds each vertex's distance from the best connected one of its component. A tree has none, as it hangs from its root.
pub fn depths(graph: &Graph) -> Vec<u32> {
    let mut depths = vec![u32::MAX; graph.vertex_count()];
    for members in Components::of(graph).iter() {
        let degree = |v: u32| graph.degree(v as usize);
        if members.iter().map(|&v| degree(v)).sum::<usize>() < 2 * members.len() {
            continue;
        }
        let mut met = Vec::from_iter(members.iter().copied().max_by_key(|&v| (degree(v), !v)));
        depths[met[0] as usize] = 0;
        for done in 0..members.len() {
            let v = met[done] as usize;
            for &u in graph.neighbours(v) {
                if depths[u as usize] == u32::MAX {
                    depths[u as usize] = depths[v] + 1;
                    met.push(u);
                }
            }
        }
    }
    depths
}

/// Makes an edge that leads to the end with the greater of its [`depths`].
pub fn oriented([u, v]: [u32; 2], depths: &[u32]) -> Edge {
    let [first, second] = [u, v].map(|end| depths[end as usize]);
    let edge = Edge::new(u, v).directed(first != u32::MAX);
    edge.constrains(first != second || first == u32::MAX).reversed(first > second)
}

/// Makes a function from an edge's ends to its weight, over that of the median edge.
pub fn relative_weights(graph: &Graph) -> impl Fn([u32; 2]) -> f64 {
    let mut all: Vec<f32> =
        graph.adjacency().values().unwrap_or_default().iter().map(|weight| weight.abs()).collect();
    all.retain(|&weight| weight > 0.0);
    let middle = all.len() / 2;
    let median = if all.is_empty() { 1.0 } else { *all.select_nth_unstable_by(middle, f32::total_cmp).1 };
    move |[u, v]| {
        let place = graph.neighbours(u as usize).binary_search(&v).ok();
        let weight =
            graph.weights(u as usize).zip(place).map_or(median, |(weights, place)| weights[place].abs());
        (f64::from(weight) / f64::from(median)).min(1e4)
    }
}

pub(crate) fn lay_out<const D: usize>(graph: &Graph, options: &Options) -> Result<Vec<[f64; D]>, Error> {
    let (depths, weight) = (depths(graph), relative_weights(graph));
    let edge =
        |ends: [u32; 2]| oriented(ends, &depths).weight(if options.weights { weight(ends) } else { 1.0 });
    let edges: Vec<Edge> = graph.edges().map(|ends| edge(ends.into())).collect();
    let is_small = graph.vertex_count() <= MOST_BENT[0] && edges.len() <= MOST_BENT[1];
    let layers = Layers::new(GAP).bends(is_small).seed(options.seed.unwrap_or(1));
    let layout = layers.lay_out(&vec![[0.0; 2]; graph.vertex_count()], &edges);
    let layout = layout.map_err(|error| Error::Option { name: "method", cause: error.to_string() })?;
    Ok(layout.centres().iter().map(|centre| std::array::from_fn(|axis| centre[axis])).collect())
}
