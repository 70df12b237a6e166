//! Bounding boxes over runs of bodies. It serves any mix of sizes, and stays correct however the bodies have moved
//! since they were sorted.

use std::ops::{ControlFlow, Range};

use rayon::prelude::*;

use crate::body::{Body, PER_TASK, Point, Rect, difference, span, squared};

pub(crate) const PER_LEAF: usize = 8;

/// Orders the bodies so that each run under a node of the tree is compact. Ties go by vertex, so there is one result.
pub(crate) fn sort(bodies: &mut [Body]) {
    if bodies.len() <= PER_LEAF {
        return bodies.sort_unstable_by_key(|body| body.vertex);
    }
    let size = span(bodies).size();
    let axis = usize::from(size[1] > size[0]);
    let middle = bodies.len().next_power_of_two() / 2;
    bodies.select_nth_unstable_by(middle, |a, b| {
        a.at[axis].total_cmp(&b.at[axis]).then(a.vertex.cmp(&b.vertex))
    });
    let (first, second) = bodies.split_at_mut(middle);
    if middle < PER_TASK {
        sort(first);
        sort(second);
    } else {
        rayon::join(|| sort(first), || sort(second));
    }
}

pub(crate) struct Tree {
    /// From the leaves to the root. Node `i` has the children `2i` and `2i + 1`.
    levels: Vec<Vec<Rect>>,
    count: usize,
}

impl Tree {
    pub fn new(bodies: &[Body], bounds: impl Fn(&Body) -> Rect + Sync) -> Self {
        let leaf = |run: &[Body]| run.iter().map(&bounds).fold(Rect::EMPTY, Rect::union);
        let mut levels: Vec<Vec<Rect>> =
            vec![bodies.par_chunks(PER_LEAF).with_min_len(PER_TASK).map(leaf).collect()];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            let parents = below.par_chunks(2).with_min_len(8 * PER_TASK);
            levels.push(parents.map(|pair| pair[0].union(pair[pair.len() - 1])).collect());
        }
        Self { levels, count: bodies.len() }
    }

    pub fn leaves(&self) -> &[Rect] {
        &self.levels[0]
    }

    fn run(&self, leaf: usize) -> Range<usize> {
        leaf * PER_LEAF..self.count.min((leaf + 1) * PER_LEAF)
    }

    /// Gives `found` the bodies of each leaf that meets `area`, until it breaks.
    pub fn visit<T>(
        &self,
        area: &Rect,
        found: &mut impl FnMut(Range<usize>) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let root = self.levels.len() - 1;
        let mut level = root;
        let mut node = 0;
        loop {
            if self.levels[level].get(node).is_some_and(|rect| rect.meets(area)) {
                if level > 0 {
                    level -= 1;
                    node *= 2;
                    continue;
                }
                found(self.run(node))?;
            }
            // On to the next sibling, of this node or of its nearest ancestor that has one.
            let climb = node.trailing_ones() as usize;
            level += climb;
            if level >= root {
                return ControlFlow::Continue(());
            }
            node = (node >> climb) + 1;
        }
    }

    /// The place of a body that `body` overlaps, among those that `counts` accepts.
    pub fn overlapping(&self, bodies: &[Body], body: &Body, counts: impl Fn(usize) -> bool) -> Option<usize> {
        let mut search = |mut run: Range<usize>| {
            run.find(|&i| body.overlaps(&bodies[i]) && counts(i))
                .map_or(ControlFlow::Continue(()), ControlFlow::Break)
        };
        self.visit(&body.bounds(), &mut search).break_value()
    }

    /// The squared distances and places of the `count` bodies nearest to `at`, nearest first.
    pub fn nearest(&self, bodies: &[Body], at: Point, count: usize) -> Vec<(f64, usize)> {
        let mut found: Vec<(f64, usize)> = Vec::with_capacity(count + 1);
        let mut open = vec![(0.0, self.levels.len() - 1, 0)];
        while let Some((distance, level, node)) = open.pop() {
            if found.len() == count && distance >= found[count - 1].0 {
                continue;
            }
            if level == 0 {
                for i in self.run(node) {
                    let distance = squared(difference(bodies[i].at, at));
                    found.insert(found.partition_point(|&(other, _)| other <= distance), (distance, i));
                    found.truncate(count);
                }
                continue;
            }
            let mut children = [2 * node, 2 * node + 1].map(|child| {
                let rect = self.levels[level - 1].get(child).unwrap_or(&Rect::EMPTY);
                let gap = [0, 1].map(|k| (rect.low[k] - at[k]).max(at[k] - rect.high[k]).max(0.0));
                (squared(gap), level - 1, child)
            });
            if children[0].0 <= children[1].0 {
                children.reverse();
            }
            open.extend(children.into_iter().filter(|child| child.0.is_finite()));
        }
        found
    }
}

#[test]
fn searches_agree_with_looking_at_every_body() {
    let mut random = batchlayout_graph::Random::new(1, 0);
    for count in [0, 1, 7, 8, 9, 100, 777] {
        let mut body = |v: u32| {
            let shape = crate::Shape::Box { width: 0.3 * random.unit(), height: 0.05 * random.unit() };
            Body::new(v, &[random.unit(), random.unit()], shape)
        };
        let probes: Vec<Body> = (0..50).map(&mut body).collect();
        let mut bodies: Vec<Body> = (0..count).map(body).collect();
        sort(&mut bodies);
        let tree = Tree::new(&bodies, Body::bounds);
        for probe in probes {
            let first = bodies.iter().position(|body| probe.overlaps(body));
            assert_eq!(tree.overlapping(&bodies, &probe, |_| true), first);
            let mut distances: Vec<f64> =
                bodies.iter().map(|body| squared(difference(body.at, probe.at))).collect();
            distances.sort_by(f64::total_cmp);
            distances.truncate(5);
            assert_eq!(
                Vec::from_iter(tree.nearest(&bodies, probe.at, 5).iter().map(|found| found.0)),
                distances
            );
        }
    }
}
