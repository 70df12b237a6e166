//! Connected components.

use rayon::prelude::*;

use crate::Graph;
use crate::primitives::{Gathered, Grouping, atomics, first_in_component, picked, plain, sorted_by_key};

const ROWS_AT_ONCE: usize = 128;

/// A graph's connected components, largest first; those of equal size in the order of their first vertex.
#[derive(Debug, Clone)]
pub struct Components {
    /// All vertices, component by component.
    order: Vec<u32>,
    /// Where each component starts and ends in `order`.
    spans: Vec<[u32; 2]>,
}

impl Components {
    /// Finds the components in O(n + m).
    pub fn of(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        let mut order = Vec::with_capacity(n);
        let mut spans = Vec::new();
        let mut seen = vec![false; n];
        let rows = graph.adjacency().with_values(None);
        let mut gathered = Gathered::default();
        for root in 0..n {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let start = order.len();
            order.push(root as u32);
            let mut head = start;
            while head < order.len() && order.len() < n {
                let next = head..order.len().min(head + ROWS_AT_ONCE);
                head = next.end;
                gathered.load(rows, order[next].iter().map(|&u| u as usize));
                for &v in &gathered.keys {
                    if !seen[v as usize] {
                        seen[v as usize] = true;
                        order.push(v);
                    }
                }
            }
            spans.push([start as u32, order.len() as u32]);
        }
        spans.sort_by_key(|&[start, end]| std::cmp::Reverse(end - start));
        Self { order, spans }
    }

    /// The same in parallel, with each component's vertices in rising order.
    pub fn in_rising_order(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        let firsts = first_in_component(graph.adjacency());
        if n > 0 && firsts.par_chunks(1 << 13).all(|firsts| firsts.iter().all(|&first| first == 0)) {
            return Self { order: plain(atomics(n, |v| v as u32)), spans: vec![[0, n as u32]] };
        }
        let (order, starts) = Grouping::by_roots(firsts).into_members();
        let mut spans: Vec<[u32; 2]> = starts.par_windows(2).map(|span| [span[0], span[1]]).collect();
        spans.par_sort_by_key(|&[start, end]| std::cmp::Reverse(end - start));
        Self { order, spans }
    }

    /// Puts each component's vertices in the order of their `labels`, and else of their numbers.
    pub fn sort_members_by(&mut self, labels: &[u32]) {
        let count = labels.par_iter().max().map_or(0, |&last| last as usize + 1);
        let (by_label, _) = sorted_by_key(labels.len(), count, |v| labels[v] as usize);
        if self.count() == 1 {
            self.order = by_label;
            return;
        }
        let components = self.labels();
        let (places, starts) =
            sorted_by_key(labels.len(), self.count(), |place| components[by_label[place] as usize] as usize);
        self.order = picked(&by_label, &places);
        self.spans = starts.windows(2).map(|span| [span[0], span[1]]).collect();
    }

    /// The number of components, isolated vertices included.
    pub fn count(&self) -> usize {
        self.spans.len()
    }

    /// A component's vertices, in breadth-first order from its first.
    pub fn vertices(&self, component: usize) -> &[u32] {
        let [start, end] = self.spans[component];
        &self.order[start as usize..end as usize]
    }

    /// All vertices, with those of each component in a row, as [`vertices`](Self::vertices) has them.
    pub fn in_order(&self) -> &[u32] {
        &self.order
    }

    /// The largest component's vertices in rising order, as [`Graph::subgraph`] takes them.
    pub fn largest(&self) -> Vec<u32> {
        let mut vertices = self.iter().next().unwrap_or_default().to_vec();
        vertices.sort_unstable();
        vertices
    }

    /// Lists the vertices of each component.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.count()).map(|component| self.vertices(component))
    }

    /// The component of each vertex.
    pub fn labels(&self) -> Vec<u32> {
        let mut labels = vec![0; self.order.len()];
        for (component, vertices) in self.iter().enumerate() {
            vertices.iter().for_each(|&v| labels[v as usize] = component as u32);
        }
        labels
    }
}
