//! The exact solution. The problem's dual is a flow of least cost, which the network simplex method finds, and the places are
//! that flow's potentials. The tree stays strongly feasible (Cunningham 1976), so the method ends.

use batchlayout_graph::watch;

use super::Problem;

const NONE: u32 = u32::MAX;
const UNBOUNDED: i64 = i64::MAX / 2;

#[derive(Clone, Copy)]
struct Arc {
    tail: u32,
    head: u32,
    cost: i64,
    /// 1 if it is empty, -1 if it is full, and 0 in the tree.
    sense: i64,
}

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// The one to its parent.
    arc: u32,
    /// The number of nodes in its subtree.
    size: u32,
    first_child: u32,
    siblings: [u32; 2],
}

struct Network {
    arcs: Vec<Arc>,
    flows: Vec<i64>,
    capacities: Vec<i64>,
    /// The last is the root, which has an arc of great cost to or from each other one.
    nodes: Vec<Node>,
    potentials: Vec<i64>,
}

pub(super) fn solve(problem: &Problem) -> Vec<i64> {
    let mut network = Network::new(problem);
    let real = problem.bounds.len() + problem.pulls.len();
    let mut next = 0;
    let mut pivots = 0;
    while let Some(arc) = network.entering(real, &mut next) {
        pivots += 1;
        watch::checkpoint_at(pivots);
        network.pivot(arc);
    }
    network.potentials[..problem.count].iter().map(|potential| -potential).collect()
}

impl Network {
    fn new(problem: &Problem) -> Self {
        let root = problem.count as u32;
        let lone = Node { parent: NONE, arc: NONE, size: 1, first_child: NONE, siblings: [NONE; 2] };
        let mut network = Self {
            arcs: Vec::new(),
            flows: Vec::new(),
            capacities: Vec::new(),
            nodes: vec![lone; problem.count + 1],
            potentials: vec![0; problem.count + 1],
        };
        let mut supplies = vec![0; problem.count];
        let bounds = problem.bounds.iter().map(|own| (own.from, own.to, own.length, own.weight, UNBOUNDED));
        let pulls =
            problem.pulls.iter().map(|own| (own.from, own.to, own.offset, own.weight, 2 * own.weight));
        for (tail, head, length, weight, capacity) in bounds.chain(pulls) {
            network.add(Arc { tail, head, cost: -length, sense: 1 }, 0, capacity);
            supplies[tail as usize] += weight;
            supplies[head as usize] -= weight;
        }
        let great = 1 + network.arcs.iter().map(|arc| arc.cost.abs()).sum::<i64>();
        for (v, supply) in (0..).zip(supplies) {
            let (tail, head, cost) = if supply >= 0 { (v, root, 0) } else { (root, v, great) };
            network.potentials[v as usize] = cost;
            network.attach(v, root, network.arcs.len() as u32);
            network.add(Arc { tail, head, cost, sense: 0 }, supply.abs(), UNBOUNDED);
        }
        network.nodes[problem.count].size += root;
        network
    }

    fn add(&mut self, arc: Arc, flow: i64, capacity: i64) {
        self.arcs.push(arc);
        self.flows.push(flow);
        self.capacities.push(capacity);
    }

    #[inline]
    fn reduced_cost(&self, arc: &Arc) -> i64 {
        arc.cost + self.potentials[arc.tail as usize] - self.potentials[arc.head as usize]
    }

    /// The arc that gains most in the first block, from `next` on, in which any of the `real` ones gains.
    fn entering(&self, real: usize, next: &mut usize) -> Option<usize> {
        let block = real.isqrt().max(8);
        for _ in 0..=real / block + 1 {
            let start = *next;
            let end = (start + block).min(real);
            *next = if end == real { 0 } else { end };
            let (mut least, mut best) = (0, None);
            for (number, arc) in (start..).zip(&self.arcs[start..end]) {
                let change = arc.sense * self.reduced_cost(arc);
                if change < least {
                    (least, best) = (change, Some(number));
                }
            }
            if best.is_some() {
                return best;
            }
        }
        None
    }

    fn node(&mut self, v: u32) -> &mut Node {
        &mut self.nodes[v as usize]
    }

    fn common_ancestor(&self, mut u: u32, mut v: u32) -> u32 {
        while u != v {
            let smaller =
                if self.nodes[u as usize].size < self.nodes[v as usize].size { &mut u } else { &mut v };
            *smaller = self.nodes[*smaller as usize].parent;
        }
        u
    }

    /// The arc above a node, and whether a flow that `rises` through it runs its way.
    #[inline]
    fn above(&self, v: u32, rises: bool) -> (usize, bool) {
        let arc = self.nodes[v as usize].arc as usize;
        (arc, (self.arcs[arc].tail == v) == rises)
    }

    /// Sends flow around the cycle that an arc closes, and swaps that arc for the one that then blocks.
    fn pivot(&mut self, entering: usize) {
        let Arc { tail, head, sense, .. } = self.arcs[entering];
        let [first, second] = if sense > 0 { [tail, head] } else { [head, tail] };
        let top = self.common_ancestor(first, second);
        let (mut amount, mut leaving) = (self.capacities[entering], None);
        for (start, rises) in [(first, false), (second, true)] {
            let mut v = start;
            while v != top {
                let (arc, grows) = self.above(v, rises);
                let room = if grows { self.capacities[arc] - self.flows[arc] } else { self.flows[arc] };
                // Of equals, the last on the way round from the top must leave.
                if room < amount || (rises && room == amount) {
                    (amount, leaving) = (room, Some((v, start)));
                }
                v = self.nodes[v as usize].parent;
            }
        }
        self.flows[entering] += sense * amount;
        for (mut v, rises) in [(first, false), (second, true)].into_iter().filter(|_| amount > 0) {
            while v != top {
                let (arc, grows) = self.above(v, rises);
                self.flows[arc] += if grows { amount } else { -amount };
                v = self.nodes[v as usize].parent;
            }
        }

        let Some((cut, inside)) = leaving else {
            self.arcs[entering].sense = -sense;
            return;
        };
        let left = self.nodes[cut as usize].arc as usize;
        self.arcs[left].sense = if self.flows[left] == 0 { 1 } else { -1 };
        self.arcs[entering].sense = 0;
        self.move_subtree(cut, [inside, first + second - inside], entering as u32, top);
        let change = self.reduced_cost(&self.arcs[entering]);
        self.shift(inside, if inside == head { change } else { -change });
    }

    /// The subtree below `cut` hangs from `outside` instead, by an arc at `inside`.
    fn move_subtree(&mut self, cut: u32, [inside, outside]: [u32; 2], arc: u32, top: u32) {
        let Node { size: moved, parent: old_parent, .. } = self.nodes[cut as usize];
        for (mut v, change) in [(old_parent, -(moved as i32)), (outside, moved as i32)] {
            while v != top {
                let node = self.node(v);
                node.size = node.size.wrapping_add_signed(change);
                v = node.parent;
            }
        }
        let (mut v, mut parent, mut arc, mut size) = (inside, outside, arc, moved);
        loop {
            let old = self.nodes[v as usize];
            self.detach(v);
            self.attach(v, parent, arc);
            self.node(v).size = size;
            if v == cut {
                return;
            }
            (parent, v, arc, size) = (v, old.parent, old.arc, moved - old.size);
        }
    }

    fn detach(&mut self, v: u32) {
        let Node { parent, siblings: [previous, next], .. } = self.nodes[v as usize];
        match previous {
            NONE => self.node(parent).first_child = next,
            _ => self.node(previous).siblings[1] = next,
        }
        if next != NONE {
            self.node(next).siblings[0] = previous;
        }
    }

    fn attach(&mut self, v: u32, parent: u32, arc: u32) {
        let next = std::mem::replace(&mut self.node(parent).first_child, v);
        if next != NONE {
            self.node(next).siblings[0] = v;
        }
        *self.node(v) = Node { parent, arc, siblings: [NONE, next], ..*self.node(v) };
    }

    /// Changes the potentials of a subtree.
    fn shift(&mut self, root: u32, change: i64) {
        let mut v = root;
        loop {
            self.potentials[v as usize] += change;
            let mut next = self.nodes[v as usize].first_child;
            while next == NONE {
                if v == root {
                    return;
                }
                let node = &self.nodes[v as usize];
                (next, v) = (node.siblings[1], node.parent);
            }
            v = next;
        }
    }
}
