//! Overlaps among nested boxes. From the inside out, each group's parts are moved apart, and then move as one.

use batchlayout_graph::Nesting;
use batchlayout_graph::geometry::{Area, NOWHERE, middle_of, union};
use batchlayout_graph::nesting::Trim;

use crate::{Error, Positions, Shape, remove_overlaps};

/// A vertex or a group.
#[derive(Clone, Copy)]
struct Part {
    centre: [f64; 2],
    shape: Shape,
    /// A pinned vertex that it is or holds.
    pin: Option<usize>,
    /// How far it moves within the group around it.
    shift: [f64; 2],
}

impl Part {
    fn area(&self) -> Area {
        let half = match self.shape {
            Shape::Box { width, height } => [width / 2.0, height / 2.0],
            Shape::Disc { radius } => [radius; 2],
        };
        [-1.0, 1.0].map(|side| [0, 1].map(|k| self.centre[k] + self.shift[k] + side * half[k]))
    }
}

/// As [`remove_overlaps`], and so that each group's box holds nothing but its members. A box that holds a pin stays.
pub fn remove_nested_overlaps(
    positions: &Positions,
    shapes: &[Shape],
    pinned: &[u32],
    nesting: &Nesting,
    trims: &[Trim],
) -> Result<Positions, Error> {
    if nesting.is_empty() {
        return remove_overlaps(positions, shapes, pinned);
    }
    crate::checked_bodies(positions, shapes, pinned)?;
    let n = positions.len();
    let part =
        |(at, &shape): (&[f64], &Shape)| Part { centre: [at[0], at[1]], shape, pin: None, shift: [0.0; 2] };
    let mut parts: Vec<Part> = positions.points().zip(shapes).map(part).collect();
    pinned.iter().for_each(|&v| parts[v as usize].pin = Some(v as usize));
    parts.resize(n + nesting.len(), parts[0]);
    let contents = nesting.contents(n);
    for group in (0..nesting.len()).rev() {
        let content = &contents[group];
        separate(&mut parts, content)?;
        let [low, high] =
            trims[group].around(content.iter().map(|&item| parts[item].area()).fold(NOWHERE, union));
        parts[n + group] = Part {
            centre: middle_of([low, high]),
            shape: Shape::Box { width: high[0] - low[0], height: high[1] - low[1] },
            pin: content.iter().find_map(|&item| parts[item].pin),
            shift: [0.0; 2],
        };
    }
    separate(&mut parts, &contents[nesting.len()])?;

    let moved = |v: usize| {
        let items = || nesting.outwards(nesting.group_of(v)).map(|group| n + group).chain([v]);
        [0, 1].map(|k| parts[v].centre[k] + items().map(|item| parts[item].shift[k]).sum::<f64>())
    };
    crate::positions((0..n).map(moved).collect())
}

fn separate(parts: &mut [Part], items: &[usize]) -> Result<(), Error> {
    let centres = crate::positions(items.iter().map(|&item| parts[item].centre).collect())?;
    let shapes: Vec<Shape> = items.iter().map(|&item| parts[item].shape).collect();
    let pinned: Vec<u32> =
        (0..items.len() as u32).filter(|&place| parts[items[place as usize]].pin.is_some()).collect();
    let pin = |place: usize| parts[items[place]].pin.unwrap_or(0);
    let moved = remove_overlaps(&centres, &shapes, &pinned).map_err(|error| match error {
        Error::Pins(a, b) => Error::Pins(pin(a), pin(b)),
        other => other,
    })?;
    for (&item, at) in items.iter().zip(moved.points()) {
        parts[item].shift = [0, 1].map(|k| at[k] - parts[item].centre[k]);
    }
    Ok(())
}
