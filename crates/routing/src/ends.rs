//! Where an edge starts and ends: in a shape's middle, at a port, or on the inside of a box that holds its other end.

use batchlayout_graph::geometry::{direction, distance, plus, reach};

use crate::obstacles::Obstacles;
use crate::shape::Shape;
use crate::{Edge, Point, Port};

/// In gaps: how far an edge runs straight out of a port before it may turn.
const STUB: f64 = 2.2;
/// A side of a field counts as this many times as far away as the other fields that lie before it are deep.
const BURIED: f64 = 20.0;
const SIDES: [Point; 4] = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]];

#[derive(Clone, Copy)]
pub(crate) struct End {
    /// Where the edge is drawn from, before it is cut at the rim.
    pub at: Point,
    /// Whether that is the shape's middle.
    pub is_inside: bool,
    /// At a port: the way out, where that leaves the shape, and where the edge may first turn.
    pub exit: Option<Exit>,
}

#[derive(Clone, Copy)]
pub(crate) struct Exit {
    pub heading: Point,
    pub rim: Point,
    pub stub: Point,
}

impl End {
    /// Of the sides that ports leave open, those that give the shortest way.
    pub fn both(obstacles: &Obstacles, edge: &Edge) -> [Self; 2] {
        let [sources, targets] = [0, 1].map(|end| Self::choices(obstacles, edge, end));
        let buried = |end: &Self| end.exit.map_or(0.0, |exit| distance(exit.rim, end.at));
        let cost = |[source, target]: &[Self; 2]| {
            BURIED * (buried(source) + buried(target)) + distance(source.free(), target.free())
        };
        let pairs = sources.iter().flat_map(|&source| targets.iter().map(move |&target| [source, target]));
        pairs.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("each end has a choice")
    }

    fn choices(obstacles: &Obstacles, edge: &Edge, end: usize) -> Vec<Self> {
        let [own, other] = [edge.ends[end], edge.ends[1 - end]];
        let shape = &obstacles.shapes[own];
        let at_port = |port: Port, side: Point| Self::at_port(shape, port, side, obstacles.gap());
        match edge.ports[end] {
            _ if obstacles.is_within(other, own) => {
                vec![Self::on_the_inside(shape, &obstacles.shapes[other])]
            }
            Some(port @ Port { side: Some(side), .. }) => vec![at_port(port, side)],
            Some(port) if port.field.is_some() => SIDES.map(|side| at_port(port, side)).into(),
            _ => vec![Self { at: shape.centre, is_inside: true, exit: None }],
        }
    }

    /// Says where a search for the way starts.
    pub fn free(&self) -> Point {
        self.exit.map_or(self.at, |exit| exit.stub)
    }

    /// On the nearest side that leaves the edge some length.
    fn on_the_inside(group: &Shape, member: &Shape) -> Self {
        let length =
            |at: Point| distance(at, member.centre) - reach(member.half, direction(member.centre, at));
        let rims = SIDES.map(|side| group.rim(member.centre, side));
        let at = rims.into_iter().min_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(rims[0]);
        Self { at, is_inside: false, exit: None }
    }

    fn at_port(shape: &Shape, port: Port, side: Point, gap: f64) -> Self {
        let heading = direction([0.0; 2], side);
        let at = match port.field {
            Some((offset, half)) => [0, 1].map(|k| shape.centre[k] + offset[k] + side[k] * half[k]),
            None => shape.rim(shape.centre, direction([0.0; 2], [0, 1].map(|k| side[k] * shape.half[k]))),
        };
        let rim = shape.rim(at, heading);
        Self { at, is_inside: false, exit: Some(Exit { heading, rim, stub: plus(rim, STUB * gap, heading) }) }
    }
}
