//! Parts that are trees: their roots, and ranks at which they can be drawn without a crossing.

use crate::lists::Lists;
use crate::part::Part;

/// A tree as it hangs from one vertex.
pub(crate) struct Tree {
    /// Each vertex after its parent.
    order: Vec<usize>,
    parents: Vec<Option<usize>>,
}

impl Tree {
    fn searched(part: &Part, incident: &Lists<u32>, root: usize) -> Self {
        let mut tree = Self { order: vec![root], parents: vec![None; part.len()] };
        let mut done = 0;
        while let Some(&v) = tree.order.get(done) {
            done += 1;
            for edge in incident[v].iter().map(|&edge| edge as usize) {
                let [a, b] = part.edges[edge].ends();
                let other = a + b - v;
                if other != root && tree.parents[other].is_none() {
                    tree.parents[other] = Some(v);
                    tree.order.push(other);
                }
            }
        }
        tree
    }

    /// `None` unless the part is a tree, though its edges may repeat. It hangs from its only source, or else from its only sink, or
    /// else from its middle.
    pub fn of(part: &Part) -> Option<Self> {
        if !part.is_free()
            || part.edges.len() > 3 * part.len()
            || part.edges.iter().any(|edge| !edge.constrains)
        {
            return None;
        }
        let incident = part.incident();
        let first = Self::searched(part, &incident, 0);
        let hangs = |v: usize, from: usize| first.parents[v] == Some(from);
        if !part.edges.iter().map(|edge| edge.ends()).all(|[u, v]| hangs(u, v) || hangs(v, u)) {
            return None;
        }
        let only = |end: usize| {
            let mut extremes = (0..part.len())
                .filter(|&v| incident[v].iter().all(|&edge| part.edges[edge as usize].ends()[end] == v));
            extremes.next().filter(|_| extremes.next().is_none())
        };
        let middle = || {
            let from_the_rim = Self::searched(part, &incident, first.order[part.len() - 1]);
            let longest: Vec<usize> = from_the_rim.upwards(from_the_rim.order[part.len() - 1]).collect();
            longest[longest.len() / 2]
        };
        Some(Self::searched(part, &incident, only(0).or_else(|| only(1)).unwrap_or_else(middle)))
    }

    fn upwards(&self, v: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(v), |&v| self.parents[v])
    }

    /// Whether an edge leads away from the root.
    pub fn leads_away(&self, [source, target]: [usize; 2]) -> bool {
        self.parents[target] == Some(source)
    }

    /// Ranks, and places within them at which no edges cross, whichever way each leads. All branches of a vertex but the last
    /// are moved wholly to their side of it, so that they block no edge to a later one.
    pub fn unfolded(&self, part: &Part, tight: &[u32]) -> (Vec<u32>, Vec<u32>) {
        let hanging = self.order.iter().filter_map(|&v| Some((self.parents[v]?, v)));
        let mut children = Lists::new(part.len(), hanging);
        let step = 1 + i64::from(part.has_labels());
        // Each vertex's rank beside its parent's, and how far its branch reaches before it and after it.
        let mut offsets = vec![0; part.len()];
        let mut reaches = vec![[0; 2]; part.len()];
        for &v in self.order.iter().rev() {
            let offset = |child: usize| i64::from(tight[child]) - i64::from(tight[v]);
            let overhang = |child: usize| {
                (reaches[child][usize::from(offset(child) < 0)] + step - offset(child).abs()).max(0)
            };
            children[v].sort_by_key(|&child| overhang(child));
            let mut reach = [0; 2];
            for (number, &child) in children[v].iter().enumerate() {
                let stretch = if number + 1 == children[v].len() { 0 } else { overhang(child) };
                offsets[child] = offset(child) + offset(child).signum() * stretch;
                reach = [
                    reach[0].max(reaches[child][0] - offsets[child]),
                    reach[1].max(reaches[child][1] + offsets[child]),
                ];
            }
            reaches[v] = reach;
        }

        let root = self.order[0];
        let (mut ranks, mut places) = (vec![0; part.len()], vec![0; part.len()]);
        let mut waiting = vec![(root, reaches[root][0])];
        let mut count = 0;
        while let Some((v, rank)) = waiting.pop() {
            (ranks[v], places[v]) = (rank as u32, count);
            count += 1;
            waiting.extend(children[v].iter().rev().map(|&child| (child, rank + offsets[child])));
        }
        (ranks, places)
    }
}
