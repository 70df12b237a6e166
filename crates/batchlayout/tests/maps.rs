//! The gaps between groups, and how firmly a start holds.

use crate::common::{distance, drawn, median, shapes};
use batchlayout::{GroupBy, Options, Placement, Positions};

/// The median gap from a group to the next, over their radii.
fn gap(positions: &Positions, groups: &[u32]) -> f64 {
    let disc = |group: u32| {
        let members: Vec<&[f64]> =
            positions.points().zip(groups).filter(|(_, own)| **own == group).map(|own| own.0).collect();
        let centre = [0, 1].map(|k| members.iter().map(|point| point[k]).sum::<f64>() / members.len() as f64);
        (centre, std::f64::consts::SQRT_2 * median(members.iter().map(|point| distance(point, &centre))))
    };
    let discs: Vec<_> = (0..=*groups.iter().max().unwrap()).map(disc).collect();
    let to_the_next = |own: &([f64; 2], f64)| {
        let others = discs.iter().filter(|other| *other != own);
        others.map(|other| distance(&own.0, &other.0) / (own.1 + other.1) - 1.0).fold(f64::MAX, f64::min)
    };
    median(discs.iter().map(to_the_next))
}

#[test]
fn the_gaps_fall_as_the_groups_mix() {
    let gaps = [0.1, 0.25, 0.4, 0.6].map(|mixing| {
        let (graph, groups) = shapes::communities(3000, mixing, 1);
        let classes = GroupBy::Classes(groups.iter().copied().map(Some).collect());
        gap(&drawn(&graph, &Options::new().group_by(classes)), &groups)
    });
    assert!(gaps.windows(2).all(|pair| pair[1] < pair[0] - 0.05), "{gaps:?}");
    assert!((0.15..0.7).contains(&gaps[0]) && gaps[3] < 0.0, "{gaps:?}");
}

#[test]
fn a_start_holds_the_more_the_higher_the_stability() {
    let [before, after] = [1, 2].map(|seed| shapes::geometric(300, 7.0, seed));
    let both = batchlayout::Graph::from_edges(300, before.edges().chain(after.edges().step_by(6))).unwrap();
    let old = drawn(&before, &Options::new());
    let moved = [0.0, 0.5, 0.8, 1.0].map(|stability| {
        let start = Placement::new((0..300).collect(), old.clone()).unwrap();
        let new = drawn(&both, &Options::new().start(start).stability(stability));
        old.points().zip(new.points()).map(|(a, b)| distance(a, b)).sum::<f64>() / 300.0
    });
    assert!(moved.windows(2).all(|pair| pair[1] < pair[0]) && moved[3] < 1e-3, "{moved:?}");
}
