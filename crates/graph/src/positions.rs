//! Where the vertices are.

use crate::{GraphError, principal};

/// A finite point in 2 or 3 dimensions for each vertex, in vertex order.
#[derive(Debug, Clone, PartialEq)]
pub struct Positions {
    dimensions: usize,
    coordinates: Vec<f64>,
}

fn first_not_finite(coordinates: &[f64]) -> Option<usize> {
    // Without an early end the loop vectorises, and it nearly always runs to the end.
    if coordinates.iter().fold(true, |all, c| all & c.is_finite()) {
        return None;
    }
    coordinates.iter().position(|c| !c.is_finite())
}

impl Positions {
    /// Takes the coordinates point by point: `x0, y0, x1, y1, ...`.
    pub fn new(dimensions: usize, coordinates: Vec<f64>) -> Result<Self, GraphError> {
        let invalid = |cause: String| Err(GraphError::Invalid(cause));
        if !(2..=3).contains(&dimensions) {
            return invalid(format!("positions have 2 or 3 dimensions, not {dimensions}"));
        }
        if !coordinates.len().is_multiple_of(dimensions) {
            return invalid(format!("{} coordinates do not make points of {dimensions}", coordinates.len()));
        }
        if let Some(bad) = first_not_finite(&coordinates) {
            return invalid(format!("the position of vertex {} is not finite", bad / dimensions));
        }
        Ok(Self { dimensions, coordinates })
    }

    /// 2 or 3.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.coordinates.len() / self.dimensions
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// Gives one vertex's coordinates.
    #[inline]
    pub fn point(&self, vertex: usize) -> &[f64] {
        &self.coordinates[vertex * self.dimensions..][..self.dimensions]
    }

    /// Lists each vertex's coordinates.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.coordinates.chunks_exact(self.dimensions)
    }

    /// Lists all coordinates, point by point.
    pub fn coordinates(&self) -> &[f64] {
        &self.coordinates
    }

    /// All coordinates, point by point, without a copy.
    pub fn into_coordinates(self) -> Vec<f64> {
        self.coordinates
    }

    /// The same shape, centred and turned so that it is widest along x and, in 3D, flattest along z.
    #[must_use]
    pub fn along_principal_axes(&self) -> Self {
        Self {
            dimensions: self.dimensions,
            coordinates: principal::turned(&self.coordinates, self.dimensions),
        }
    }
}

/// Positions for some of a graph's vertices: a start, or pins.
#[derive(Debug, Clone, PartialEq)]
pub struct Placement {
    vertices: Vec<u32>,
    positions: Positions,
}

impl Placement {
    /// Takes it apart into the vertices and their positions.
    pub fn into_parts(self) -> (Vec<u32>, Positions) {
        (self.vertices, self.positions)
    }

    /// Puts `vertices[i]` at point `i` of `positions`.
    pub fn new(vertices: Vec<u32>, positions: Positions) -> Result<Self, GraphError> {
        if vertices.len() != positions.len() {
            return Err(GraphError::Invalid(format!(
                "{} positions for {} vertices",
                positions.len(),
                vertices.len()
            )));
        }
        Ok(Self { vertices, positions })
    }

    /// 2 or 3.
    pub fn dimensions(&self) -> usize {
        self.positions.dimensions
    }

    /// Each placed vertex, with its coordinates.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &[f64])> {
        self.vertices.iter().map(|&v| v as usize).zip(self.positions.points())
    }

    /// The positions of those among the rising `kept` vertices, numbered as [`Graph::subgraph`](crate::Graph::subgraph)
    /// numbers them.
    #[must_use]
    pub fn among(&self, kept: &[u32]) -> Self {
        let mut vertices = Vec::new();
        let mut coordinates = Vec::new();
        for (v, point) in self.iter() {
            if let Ok(number) = kept.binary_search(&(v as u32)) {
                vertices.push(number as u32);
                coordinates.extend(point);
            }
        }
        Self { vertices, positions: Positions { dimensions: self.dimensions(), coordinates } }
    }

    /// The positions of the vertices `0..count`, or else the first of them that has none.
    pub fn complete(&self, count: usize) -> Result<Positions, usize> {
        let dimensions = self.dimensions();
        let mut coordinates = vec![f64::NAN; count * dimensions];
        for (v, point) in self.iter().filter(|&(v, _)| v < count) {
            coordinates[v * dimensions..][..dimensions].copy_from_slice(point);
        }
        match coordinates.iter().position(|c| c.is_nan()) {
            Some(missing) => Err(missing / dimensions),
            None => Ok(Positions { dimensions, coordinates }),
        }
    }
}

impl From<Positions> for Placement {
    fn from(positions: Positions) -> Self {
        Self { vertices: (0..positions.len() as u32).collect(), positions }
    }
}
