//! Edges as a parser or a generator finds them.

/// Edges on their way into a [`Graph`](crate::Graph). Where only some have a weight, the others weigh 1.
#[derive(Debug, Clone, Default)]
pub struct EdgeList {
    pub(crate) ends: Vec<[u32; 2]>,
    /// The weights of the first edges.
    pub(crate) weights: Vec<f32>,
}

impl EdgeList {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty list with room for `edges`.
    pub fn with_capacity(edges: usize) -> Self {
        Self { ends: Vec::with_capacity(edges), weights: Vec::new() }
    }

    /// Joins the `lists`, in their order.
    pub fn joined(lists: &[Self]) -> Self {
        let mut all = Self::with_capacity(lists.iter().map(|list| list.ends.len()).sum());
        for list in lists {
            if !list.weights.is_empty() {
                all.weights.resize(all.ends.len(), 1.0);
                all.weights.extend_from_slice(&list.weights);
            }
            all.ends.extend_from_slice(&list.ends);
        }
        all
    }

    /// Adds an edge.
    #[inline]
    pub fn push(&mut self, u: u32, v: u32) {
        self.ends.push([u, v]);
    }

    /// Adds an edge with a weight. One that is not finite makes building the graph fail.
    #[inline]
    pub fn push_weighted(&mut self, u: u32, v: u32, weight: f64) {
        self.weights.resize(self.ends.len(), 1.0);
        self.weights.push(magnitude(weight));
        self.ends.push([u, v]);
    }

    /// Gives an edge that is there another weight.
    pub fn set_weight(&mut self, edge: usize, weight: f64) {
        self.weights.resize(self.weights.len().max(edge + 1), 1.0);
        self.weights[edge] = magnitude(weight);
    }

    /// The ends of the edges so far.
    pub fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    /// The magnitudes of the first edges' weights.
    pub fn weights(&self) -> &[f32] {
        &self.weights
    }

    /// The ends of the edges so far, for renumbering.
    pub fn ends_mut(&mut self) -> &mut [[u32; 2]] {
        &mut self.ends
    }
}

#[inline]
fn magnitude(weight: f64) -> f32 {
    if weight.is_finite() { (weight.abs() as f32).min(f32::MAX) } else { f32::NAN }
}
