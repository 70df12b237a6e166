//! Benchmark graphs with planted communities, after Lancichinetti, Fortunato and Radicchi (2008).

use rayon::prelude::*;

use crate::{EdgeList, Graph, GraphError, Random, check_size};

/// The parameters of an LFR graph. Degrees follow a power law of exponent 2, community sizes one of 1.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Lfr {
    /// The number of vertices.
    pub vertices: usize,
    /// The share of each vertex's edges that leave its community.
    pub mixing: f64,
    /// The mean degree.
    pub mean_degree: f64,
    /// The largest degree.
    pub max_degree: usize,
    /// The smallest size of a community.
    pub min_community: usize,
    /// The largest size of a community.
    pub max_community: usize,
}

impl Lfr {
    /// The BatchLayout paper's parameters: mixing 0.034, degree 80 and at most 100, communities of 128 to 300.
    pub fn new(vertices: usize) -> Self {
        Self {
            vertices,
            mixing: 0.034,
            mean_degree: 80.0,
            max_degree: 100,
            min_community: 128,
            max_community: 300,
        }
    }

    /// The graph, and the community of each vertex.
    pub fn generate(&self, seed: u64) -> Result<(Graph, Vec<u32>), GraphError> {
        self.check()?;
        let mut random = Random::new(seed, 0);
        let sizes = self.community_sizes(&mut random);
        let degrees = self.degrees(&mut random);
        let members = assign(&degrees, &sizes, &mut random);
        let mut community = vec![0; self.vertices];
        for (c, members) in members.iter().enumerate() {
            members.iter().for_each(|&v| community[v as usize] = c as u32);
        }
        let mut lists: Vec<EdgeList> = (members.par_iter().enumerate())
            .map(|(c, members)| wire_inside(members, &degrees, Random::new(seed, 1 + c as u64)))
            .collect();
        lists.push(wire_between(&degrees, &community, &mut random));
        Ok((Graph::from_edge_lists(self.vertices, lists)?, community))
    }

    fn check(&self) -> Result<(), GraphError> {
        let cause = if !(0.0..=1.0).contains(&self.mixing) {
            "the mixing must lie between 0 and 1"
        } else if !(1.0..=self.max_degree as f64).contains(&self.mean_degree)
            || self.max_degree >= self.vertices
        {
            "the mean degree must lie between 1 and the largest degree, and that below the number of vertices"
        } else if self.min_community < 2 || self.min_community > self.max_community.min(self.vertices) {
            "the smallest community must lie between 2 and the largest, and fit the vertices"
        } else if self.vertices.div_ceil(self.max_community) > self.vertices / self.min_community {
            "communities of these sizes cannot add up to this many vertices"
        } else {
            return check_size(self.vertices as u64, (self.vertices as f64 * self.mean_degree / 2.0) as u64);
        };
        Err(GraphError::Invalid(cause.into()))
    }

    /// Sizes in falling order, which sum to the number of vertices.
    fn community_sizes(&self, random: &mut Random) -> Vec<usize> {
        let low = self.min_community;
        let high = self.max_community.min(self.vertices);
        let mut sizes = Vec::new();
        let mut total = 0;
        while total < self.vertices && sizes.len() < self.vertices / low {
            let size = (low as f64 * libm::pow(high as f64 / low as f64, random.unit())).round() as usize;
            sizes.push(size);
            total += size;
        }
        while total != self.vertices {
            let chosen = random.below(sizes.len());
            let size = &mut sizes[chosen];
            let changed = if total < self.vertices { high.min(*size + 1) } else { low.max(*size - 1) };
            total = total + changed - std::mem::replace(size, changed);
        }
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes
    }

    fn degrees(&self, random: &mut Random) -> Vec<Degree> {
        let high = self.max_degree as f64;
        let mean_from = |low: f64| libm::log(high / low) / (1.0 / low - 1.0 / high);
        let mut low = 1.0;
        let mut above = high;
        for _ in 0..30 {
            let middle = (low + above) / 2.0;
            *(if mean_from(middle) < self.mean_degree { &mut low } else { &mut above }) = middle;
        }
        (0..self.vertices)
            .map(|_| {
                let degree = (1.0 / (1.0 / low - random.unit() * (1.0 / low - 1.0 / high))).round();
                let outside = (degree * self.mixing + random.unit()).floor().min(degree);
                Degree { inside: (degree - outside) as usize, outside: outside as usize }
            })
            .collect()
    }
}

struct Degree {
    inside: usize,
    outside: usize,
}

/// Seats the vertices, highest degree first, each in a random community that is large enough if one has room.
fn assign(degrees: &[Degree], sizes: &[usize], random: &mut Random) -> Vec<Vec<u32>> {
    let mut order: Vec<u32> = (0..degrees.len() as u32).collect();
    order.sort_by_key(|&v| std::cmp::Reverse(degrees[v as usize].inside));
    let mut members = vec![Vec::new(); sizes.len()];
    let mut seats = Vec::new();
    let mut opened = 0;
    for v in order {
        while opened < sizes.len() && (seats.is_empty() || sizes[opened] > degrees[v as usize].inside) {
            seats.extend(std::iter::repeat_n(opened, sizes[opened]));
            opened += 1;
        }
        members[seats.swap_remove(random.below(seats.len()))].push(v);
    }
    members
}

/// Each member in turn draws distinct partners from the free edge ends. Members with the highest degree
/// come first, so few ends are left over.
fn wire_inside(members: &[u32], degrees: &[Degree], mut random: Random) -> EdgeList {
    let mut wanted: Vec<usize> =
        members.iter().map(|&v| degrees[v as usize].inside.min(members.len() - 1)).collect();
    let mut free: Vec<usize> = (0..members.len()).flat_map(|i| std::iter::repeat_n(i, wanted[i])).collect();
    let mut edges = EdgeList::new();
    let mut joined_to = vec![usize::MAX; members.len()];
    for i in 0..members.len() {
        let mut tries = 20 * wanted[i];
        while wanted[i] > 0 && tries > 0 && !free.is_empty() {
            let pick = random.below(free.len());
            let j = free[pick];
            if j <= i {
                free.swap_remove(pick);
            } else if std::mem::replace(&mut joined_to[j], i) == i {
                tries -= 1;
            } else {
                free.swap_remove(pick);
                edges.push(members[i], members[j]);
                wanted[i] -= 1;
                wanted[j] -= 1;
            }
        }
    }
    edges
}

/// Pairs the outward ends at random; pairs within one community are drawn again.
fn wire_between(degrees: &[Degree], community: &[u32], random: &mut Random) -> EdgeList {
    const ROUNDS: usize = 8;
    let mut free: Vec<u32> = degrees
        .iter()
        .enumerate()
        .flat_map(|(v, degree)| std::iter::repeat_n(v as u32, degree.outside))
        .collect();
    let mut edges = EdgeList::new();
    for _ in 0..ROUNDS {
        random.shuffle(&mut free);
        for &[u, v] in std::mem::take(&mut free).as_chunks().0 {
            if community[u as usize] == community[v as usize] {
                free.extend([u, v]);
            } else {
                edges.push(u, v);
            }
        }
    }
    edges
}
