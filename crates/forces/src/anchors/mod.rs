//! The positions that a caller gives, as a start or as pins.

mod scale;
mod units;

use crate::{Graph, GraphError, Options, Placement};
pub(crate) use units::Units;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Free,
    Started,
    Pinned,
}

pub(crate) struct Anchors<const D: usize> {
    pub roles: Vec<Role>,
    /// Meaningful where the role is not `Free`.
    pub points: Vec<[f64; D]>,
    pub has_free: bool,
    /// How firmly a start holds, from 0 to 1.
    pub stability: f32,
}

impl<const D: usize> Anchors<D> {
    /// `None` if nothing is given. A 2D position has z = 0 in a 3D layout.
    pub fn new(graph: &Graph, options: &Options) -> Result<Option<Self>, GraphError> {
        if options.start.iter().chain(&options.pins).all(|placement| placement.iter().len() == 0) {
            return Ok(None);
        }
        let n = graph.vertex_count();
        let mut given = Self {
            roles: vec![Role::Free; n],
            points: vec![[0.0; D]; n],
            has_free: true,
            stability: options.stability.unwrap_or(0.5) as f32,
        };
        if let Some(start) = &options.start {
            given.place(start, Role::Started, "start")?;
        }
        if let Some(pins) = &options.pins {
            given.place(pins, Role::Pinned, "pins")?;
        }
        given.has_free = given.has(Role::Free);
        Ok(Some(given))
    }

    fn place(&mut self, placement: &Placement, role: Role, name: &str) -> Result<(), GraphError> {
        for (v, point) in placement.iter() {
            if point.len() > D {
                return Err(GraphError::Invalid(format!(
                    "3D positions in the {name} do not fit a 2D layout"
                )));
            }
            if v >= self.roles.len() {
                return Err(GraphError::VertexOutOfRange(v as u64, self.roles.len()));
            }
            self.roles[v] = role;
            self.points[v] = std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0));
        }
        Ok(())
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    pub fn restore_pins(&self, points: &mut [[f64; D]]) {
        for (v, point) in points.iter_mut().enumerate() {
            if self.roles[v] == Role::Pinned {
                *point = self.points[v];
            }
        }
    }
}
