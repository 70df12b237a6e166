//! Each vertex's rank: edges lead onwards unless they close a cycle, and are as short as they can be.

use crate::lists::Sets;
use crate::part::Part;
use crate::solver::Problem;
use crate::{RankKind, cycles};

/// What it costs that a group spans one more rank, where an edge costs 16.
const GROUP_PULL: i64 = 12;
/// So many edges get their best ranks in about a second.
const MOST_EXACT: usize = 120_000;

pub(crate) struct Ranking {
    pub ranks: Vec<u32>,
    /// The vertices that were to lie both first and last. They lie first.
    pub contradicted: usize,
}

/// The vertices that share a rank.
struct Classes {
    of_vertices: Vec<usize>,
    count: usize,
    /// The first and the last class, and whether nothing else may share its rank.
    extremes: [Option<(usize, bool)>; 2],
    contradicted: usize,
}

impl Classes {
    fn of(part: &Part) -> Self {
        let mut sets = Sets::new(part.len());
        let mut extremes: [Option<(usize, bool)>; 2] = [None; 2];
        for rule in &part.rules {
            let first = rule.members[0] as usize;
            rule.members.iter().for_each(|&v| sets.join(first, v as usize));
            let (end, is_alone) = match rule.kind {
                RankKind::Same => continue,
                RankKind::Min => (0, false),
                RankKind::Source => (0, true),
                RankKind::Max => (1, false),
                RankKind::Sink => (1, true),
            };
            let known = extremes[end].get_or_insert((first, false));
            known.1 |= is_alone;
            sets.join(known.0, first);
        }
        let (of_vertices, count) = sets.numbered();
        let mut extremes = extremes.map(|own| own.map(|(v, is_alone)| (of_vertices[v], is_alone)));
        let mut contradicted = 0;
        if let [Some((first, _)), Some((last, _))] = extremes
            && first == last
        {
            extremes[1] = None;
            contradicted = of_vertices.iter().filter(|&&class| class == first).count();
        }
        Self { of_vertices, count, extremes, contradicted }
    }

    /// From the class that should come first to the other.
    fn arc(&self, ends: [usize; 2]) -> [u32; 2] {
        let [u, v] = ends.map(|end| self.of_vertices[end]);
        let [first, last] = self.extremes.map(|own| own.map(|(class, _)| class));
        if Some(v) == first || Some(u) == last { [v as u32, u as u32] } else { [u as u32, v as u32] }
    }
}

pub(crate) fn of(part: &Part) -> Ranking {
    let step = 1 + u32::from(part.has_labels());
    if !part.ranks.is_empty() {
        return Ranking { ranks: part.ranks.iter().map(|rank| step * rank).collect(), contradicted: 0 };
    }
    let classes = Classes::of(part);
    let binding = || {
        let constraining = part.edges.iter().filter(|edge| edge.constrains);
        constraining.map(|edge| (classes.arc(edge.ends()), edge)).filter(|([u, v], _)| u != v)
    };
    let places = cycles::places(classes.count, &Vec::from_iter(binding().map(|(arc, _)| arc)));
    let mut problem = Problem { count: classes.count + 2 * part.nesting.len(), ..Problem::default() };
    for (arc, edge) in binding() {
        let [u, v] = arc.map(|class| class as usize);
        problem.bound(if places[u] < places[v] { [u, v] } else { [v, u] }, edge.span.into(), edge.pull());
    }
    for (end, extreme) in classes.extremes.into_iter().enumerate() {
        let Some((own, is_alone)) = extreme else { continue };
        for other in (0..classes.count).filter(|&other| other != own) {
            problem.bound(if end == 0 { [own, other] } else { [other, own] }, is_alone.into(), 1);
        }
    }
    add_groups(&mut problem, part, &classes);
    let places = problem.solve(MOST_EXACT);
    let first = places[..classes.count].iter().copied().min().unwrap_or(0);
    let ranks = classes.of_vertices.iter().map(|&class| step * (places[class] - first) as u32).collect();
    Ranking { ranks, contradicted: classes.contradicted }
}

/// Each group has a first and a last rank, which are drawn together.
fn add_groups(problem: &mut Problem, part: &Part, classes: &Classes) {
    let limits = |group: usize| [0, 1].map(|end| classes.count + 2 * group + end);
    let vertices =
        classes.of_vertices.iter().enumerate().map(|(v, &class)| ([class; 2], part.nesting.group_of(v)));
    let groups = (0..part.nesting.len()).map(|group| (limits(group), part.nesting.parent(group)));
    for ([first, last], around) in vertices.chain(groups) {
        let Some([before, after]) = around.map(limits) else { continue };
        problem.bound([before, first], 0, 1);
        problem.bound([last, after], 0, 1);
    }
    (0..part.nesting.len()).for_each(|group| problem.bound(limits(group), 0, GROUP_PULL));
}

/// A place for each of so many classes, such that few of the `arcs` between them lead backwards. Otherwise they keep their order.
pub fn order_of_classes(count: usize, arcs: &[[u32; 2]]) -> Vec<u32> {
    let arcs: Vec<[u32; 2]> = arcs.iter().copied().filter(|[u, v]| u != v).collect();
    // A search leaves last what it meets first, so it gets the classes from the end.
    let mirrored = |class: u32| count as u32 - 1 - class;
    let mut places = cycles::places(count, &Vec::from_iter(arcs.iter().map(|arc| arc.map(mirrored))));
    places.reverse();
    let backward = |place: &dyn Fn(u32) -> u32| arcs.iter().filter(|&&[u, v]| place(u) > place(v)).count();
    if backward(&|class| places[class as usize]) < backward(&|class| class) {
        places
    } else {
        (0..count as u32).collect()
    }
}
