//! What a caller gets back.

use batchlayout_graph::ranking::Guide;

use crate::flow::Axes;
use crate::part::Origin;
use crate::placed::PlacedPart;
use crate::{Layers, Point, packing};

/// A graph in layers.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    centres: Vec<Point>,
    ways: Vec<Guide>,
    crossings: Option<u64>,
    turned: usize,
    contradicted: usize,
}

impl Layout {
    pub(crate) fn joined(
        parts: Vec<(PlacedPart, Origin)>,
        layers: &Layers,
        vertices: usize,
        edges: usize,
    ) -> Self {
        let has_ways = parts.iter().any(|(drawing, _)| !drawing.ways.is_empty());
        let mut layout = Self {
            centres: vec![[0.0; 2]; vertices],
            ways: vec![Guide::default(); if has_ways { edges } else { 0 }],
            crossings: parts.iter().map(|(drawing, _)| drawing.crossings).sum(),
            turned: parts.iter().map(|(drawing, _)| drawing.turned).sum(),
            contradicted: parts.iter().map(|(drawing, _)| drawing.contradicted).sum(),
        };
        let shifts =
            packing::shifts(&Vec::from_iter(parts.iter().map(|(drawing, _)| drawing.area)), layers.gap);
        for ((drawing, origin), shift) in parts.into_iter().zip(shifts) {
            let placed = |point: Point| Axes(layers.flow).point_outside([0, 1].map(|k| point[k] + shift[k]));
            origin
                .vertices
                .iter()
                .zip(drawing.centres)
                .for_each(|(&v, centre)| layout.centres[v as usize] = placed(centre));
            for (&edge, way) in origin.edges.iter().zip(drawing.ways) {
                layout.ways[edge as usize] = way.mapped(placed);
            }
        }
        layout
    }

    /// Gives each vertex's centre.
    pub fn centres(&self) -> &[Point] {
        &self.centres
    }

    /// The corners of a line from within an edge's source to within its target, which passes through no other vertex. There are
    /// none for a loop, for an edge within a rank, and without [`bends`](Layers::bends).
    pub fn way(&self, edge: usize) -> &[Point] {
        self.ways.get(edge).map_or(&[], |way| &way.points)
    }

    /// The centre of an edge's label, if it has one and a [`way`](Self::way).
    pub fn label(&self, edge: usize) -> Option<Point> {
        self.ways.get(edge)?.label
    }

    /// Gives a guide for each edge, or none at all.
    pub fn guides(&self) -> &[Guide] {
        &self.ways
    }

    /// The number of edges that run against the flow.
    pub fn turned(&self) -> usize {
        self.turned
    }

    /// About the number of crossings, where the edges have their ways.
    pub fn crossings(&self) -> Option<u64> {
        self.crossings
    }

    /// The vertices that rules put both first and last.
    pub fn contradicted(&self) -> usize {
        self.contradicted
    }
}
