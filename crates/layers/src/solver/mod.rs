//! Places on a line, in whole numbers, that keep given distances and make weighted lengths least. Ranks and coordinates are both
//! such places (Gansner, Koutsofios, North and Vo 1993).

mod simplex;

use batchlayout_graph::watch;

use crate::lists::{Lists, Sets};

const SWEEPS: usize = 12;

/// `to` lies at least `length` beyond `from`, and each unit between them costs `weight`. They form no cycle.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub from: u32,
    pub to: u32,
    pub length: i64,
    pub weight: i64,
}

/// Each unit by which `to` misses lying `offset` beyond `from` costs `weight`.
#[derive(Clone, Copy)]
pub(crate) struct Pull {
    pub from: u32,
    pub to: u32,
    pub offset: i64,
    pub weight: i64,
}

/// Every weight is above 0.
#[derive(Default)]
pub(crate) struct Problem {
    pub count: usize,
    pub bounds: Vec<Bound>,
    pub pulls: Vec<Pull>,
}

impl Problem {
    pub fn bound(&mut self, [from, to]: [usize; 2], length: i64, weight: i64) {
        self.bounds.push(Bound { from: from as u32, to: to as u32, length, weight });
    }

    /// What hangs together starts at 0. With more bounds and pulls than `most_exact`, each place is only the best beside the others.
    pub fn solve(&self, most_exact: usize) -> Vec<i64> {
        let is_small = self.bounds.len() + self.pulls.len() <= most_exact;
        let mut places = if is_small { simplex::solve(self) } else { self.descended() };
        let mut sets = Sets::new(self.count);
        let pairs = self
            .bounds
            .iter()
            .map(|own| [own.from, own.to])
            .chain(self.pulls.iter().map(|own| [own.from, own.to]));
        pairs.for_each(|[u, v]| sets.join(u as usize, v as usize));
        let (sets, count) = sets.numbered();
        let mut starts = vec![i64::MAX; count];
        places.iter().zip(&sets).for_each(|(&place, &set)| starts[set] = starts[set].min(place));
        places.iter_mut().zip(&sets).for_each(|(place, &set)| *place -= starts[set]);
        places
    }

    /// Starts halfway between the lowest and the highest places, and moves one at a time.
    fn descended(&self) -> Vec<i64> {
        let numbered = || self.bounds.iter().zip(0_u32..);
        let before = Lists::new(self.count, numbered().map(|(own, number)| (own.to as usize, number)));
        let after = Lists::new(self.count, numbered().map(|(own, number)| (own.from as usize, number)));
        let ends = |pull: &Pull| {
            [
                (pull.to as usize, (pull.from, pull.offset, pull.weight)),
                (pull.from as usize, (pull.to, -pull.offset, pull.weight)),
            ]
        };
        let pulls = Lists::new(self.count, self.pulls.iter().flat_map(ends));
        let bound = |number: &u32| self.bounds[*number as usize];
        let least = |places: &[i64], v: usize| {
            before[v].iter().map(bound).map(|own| places[own.from as usize] + own.length).max()
        };
        let most = |places: &[i64], v: usize| {
            after[v].iter().map(bound).map(|own| places[own.to as usize] - own.length).min()
        };

        let order = self.sorted(&before, &after);
        let [mut places, mut highest] = [vec![0; self.count], vec![0; self.count]];
        order.iter().for_each(|&v| places[v] = least(&places, v).unwrap_or(0));
        order.iter().rev().for_each(|&v| highest[v] = most(&highest, v).unwrap_or(0));
        places.iter_mut().zip(highest).for_each(|(place, high)| *place = (*place + high).div_euclid(2));

        let total = |numbers: &[u32]| numbers.iter().map(bound).map(|own| own.weight).sum::<i64>();
        let slopes: Vec<i64> = (0..self.count).map(|v| total(&before[v]) - total(&after[v])).collect();
        let mut hints = Vec::new();
        for sweep in 0..SWEEPS {
            for step in 0..self.count {
                watch::checkpoint_at(step);
                let v = order[if sweep % 2 == 0 { step } else { self.count - 1 - step }];
                hints.clear();
                hints.extend(
                    pulls[v].iter().map(|&(u, offset, weight)| (places[u as usize] + offset, weight)),
                );
                let wanted = cheapest(&mut hints, slopes[v]).unwrap_or(places[v]);
                places[v] = wanted
                    .max(least(&places, v).unwrap_or(i64::MIN))
                    .min(most(&places, v).unwrap_or(i64::MAX));
            }
        }
        places
    }

    /// Each comes after those that bound it from below.
    fn sorted(&self, before: &Lists<u32>, after: &Lists<u32>) -> Vec<usize> {
        let mut waiting: Vec<usize> = before.iter().map(<[u32]>::len).collect();
        let mut order: Vec<usize> = (0..self.count).filter(|&v| waiting[v] == 0).collect();
        for done in 0..self.count {
            for &number in &after[order[done]] {
                let next = self.bounds[number as usize].to as usize;
                waiting[next] -= 1;
                order.extend((waiting[next] == 0).then_some(next));
            }
        }
        order
    }
}

/// Where the cost of weighted hints, and of a `slope` besides, is least. `None` if it is the same everywhere.
fn cheapest(hints: &mut [(i64, i64)], slope: i64) -> Option<i64> {
    hints.sort_unstable();
    let mut slope = slope - hints.iter().map(|&(_, weight)| weight).sum::<i64>();
    if slope >= 0 {
        return (slope > 0).then_some(i64::MIN);
    }
    let turn = hints.iter().find(|&&(_, weight)| {
        slope += 2 * weight;
        slope >= 0
    });
    Some(turn.map_or(i64::MAX, |&(place, _)| place))
}

#[cfg(test)]
mod tests {
    use batchlayout_graph::Random;

    use super::*;

    /// `None` if a bound is broken.
    fn cost(problem: &Problem, places: &[i64]) -> Option<i64> {
        let between = |from: u32, to: u32| places[to as usize] - places[from as usize];
        let of_bound = |own: &Bound| {
            Some(between(own.from, own.to))
                .filter(|&length| length >= own.length)
                .map(|length| length * own.weight)
        };
        let of_pulls: i64 =
            problem.pulls.iter().map(|own| own.weight * (between(own.from, own.to) - own.offset).abs()).sum();
        Some(of_pulls + problem.bounds.iter().map(of_bound).sum::<Option<i64>>()?)
    }

    /// The cost is convex in such a way that a place is the best if no set of variables gains by a step.
    #[test]
    fn no_set_gains_by_a_step_from_the_solution() {
        for case in 0..300 {
            let random = &mut Random::new(case, 0);
            let mut problem = Problem { count: 2 + random.below(7), ..Problem::default() };
            for _ in 0..random.below(16) {
                let to = 1 + random.below(problem.count - 1);
                let (from, length, weight) =
                    (random.below(to), random.below(4) as i64, 1 + random.below(5) as i64);
                match random.below(2) {
                    0 => problem.bound([from, to], length, weight),
                    _ => problem.pulls.push(Pull {
                        from: from as u32,
                        to: to as u32,
                        offset: length - 2,
                        weight,
                    }),
                }
            }
            let places = problem.solve(usize::MAX);
            let least = cost(&problem, &places).unwrap();
            for set in 0..1_i64 << problem.count {
                let moved: Vec<i64> =
                    places.iter().enumerate().map(|(v, place)| place + (set >> v & 1)).collect();
                assert!(cost(&problem, &moved).is_none_or(|other| other >= least), "case {case}");
            }
            assert!(cost(&problem, &problem.descended()).unwrap() >= least, "case {case}");
        }
    }
}
