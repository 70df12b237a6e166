//! What is to be routed.

use crate::Point;

/// The places of an edge's labels in its list.
pub(crate) const MIDDLE: usize = 2;

/// An edge between two shapes.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Edge {
    pub(crate) ends: [usize; 2],
    pub(crate) ports: [Option<Port>; 2],
    /// The width and height of those at its source, at its target, and in its middle.
    pub(crate) labels: [Option<[f64; 2]>; 3],
}

/// The part of a shape at which an edge ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Port {
    /// A field's centre, from the shape's, and half of its size. Without one, the whole shape.
    pub field: Option<(Point, [f64; 2])>,
    /// Each axis is -1, 0 or 1. Without one, the side that suits the route.
    pub side: Option<Point>,
}

impl Edge {
    /// From the shape of one number to that of another, or to the same for a loop.
    pub fn new(source: usize, target: usize) -> Self {
        Self { ends: [source, target], ports: [None; 2], labels: [None; 3] }
    }

    /// Gives it a label of this width and height.
    pub fn label(mut self, size: impl Into<Option<[f64; 2]>>) -> Self {
        self.labels[MIDDLE] = size.into();
        self
    }

    /// The same for labels near its source and its target.
    pub fn end_labels(mut self, sizes: [Option<[f64; 2]>; 2]) -> Self {
        self.labels[..MIDDLE].copy_from_slice(&sizes);
        self
    }

    /// Gives the edge ports at its source and its target.
    pub fn ports(self, ports: [Option<Port>; 2]) -> Self {
        Self { ports, ..self }
    }

    /// A loop from one port to another is routed as any other edge is.
    pub(crate) fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1] && (self.ports.contains(&None) || self.ports[0] == self.ports[1])
    }
}
