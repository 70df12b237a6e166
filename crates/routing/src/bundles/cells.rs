//! Many points as a few hundred cells, each of which holds as many of them.

use crate::Point;

const HALVINGS: u32 = 9;

/// Finds each cell's centre, and each point's cell.
pub(super) fn of(points: &[Point]) -> (Vec<Point>, Vec<u32>) {
    let mut numbered: Vec<(Point, u32)> = points.iter().copied().zip(0..).collect();
    let (mut centres, mut cells) = (Vec::new(), vec![0; points.len()]);
    halve(&mut numbered, HALVINGS, &mut |members| {
        members.iter().for_each(|&(_, v)| cells[v as usize] = centres.len() as u32);
        centres.push(
            [0, 1].map(|k| members.iter().map(|(point, _)| point[k]).sum::<f64>() / members.len() as f64),
        );
    });
    (centres, cells)
}

fn halve(members: &mut [(Point, u32)], times: u32, visit: &mut impl FnMut(&[(Point, u32)])) {
    if times == 0 || members.len() < 2 {
        return visit(members);
    }
    batchlayout_graph::watch::checkpoint();
    let [width, height] = [0, 1].map(|k| {
        let all = || members.iter().map(|(point, _)| point[k]);
        all().fold(f64::MIN, f64::max) - all().fold(f64::MAX, f64::min)
    });
    let (axis, middle) = (usize::from(height > width), members.len() / 2);
    members.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1)));
    let (low, high) = members.split_at_mut(middle);
    halve(low, times - 1, visit);
    halve(high, times - 1, visit);
}
