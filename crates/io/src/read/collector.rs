//! Gathering vertices, attributes and edges that a file gives by id and in any order.

use batchlayout_graph::{EdgeList, TextColumn};

use super::{Ids, Parsed};
use crate::error::{Parse, fail, shown};
use crate::{Description, Vertices};

/// Each attribute costs memory for every vertex, so their number is bounded.
const MOST_ATTRIBUTES: usize = 128;

/// Values for any vertices in any order; a later one replaces an earlier.
#[derive(Default)]
pub(super) struct Attributes {
    names: Ids,
    columns: Vec<(Vec<u32>, TextColumn)>,
    overflowed: bool,
}

impl Attributes {
    pub fn set(&mut self, vertex: u32, name: &str, value: &str) {
        let name = if name.eq_ignore_ascii_case("label") { "label" } else { name };
        if self.columns.len() >= MOST_ATTRIBUTES
            && self.names.find(name).is_none()
            && !["label", "x", "y", "z"].contains(&name)
        {
            self.overflowed = true;
        } else if !value.is_empty() && !name.is_empty() {
            let column = self.names.number(name) as usize;
            self.columns.resize_with(self.columns.len().max(column + 1), Default::default);
            self.columns[column].0.push(vertex);
            self.columns[column].1.push(value);
        }
    }

    /// Stores the values in `vertices`, where the file's vertex `v` is `place(v)`.
    pub fn store(self, vertices: &mut Vertices, place: impl Fn(u32) -> u32, description: &mut Description) {
        for (column, (owners, values)) in self.columns.into_iter().enumerate() {
            let mut rows = vec![usize::MAX; owners.iter().map(|&v| place(v) as usize + 1).max().unwrap_or(0)];
            owners.iter().enumerate().for_each(|(row, &v)| rows[place(v) as usize] = row);
            vertices.set_attribute(
                self.names.names.get(column),
                rows.into_iter().map(|row| values.get(row)).collect(),
            );
        }
        if self.overflowed {
            description.warn(format!("only the first {MOST_ATTRIBUTES} vertex attributes are kept"));
        }
    }
}

#[derive(Default)]
pub(super) struct Collector {
    pub ids: Ids,
    pub edges: EdgeList,
    pub attributes: Attributes,
    pub scale: Option<f64>,
    pub description: Description,
    /// In formats that declare their vertices: those declared, in order, and whether each one is.
    declared: Vec<u32>,
    is_declared: Vec<bool>,
    redeclared: Option<u32>,
}

impl Collector {
    pub fn vertex(&mut self, id: &str, offset: usize) -> Parse<u32> {
        if id.is_empty() {
            fail!(offset, "a vertex's id is empty");
        }
        // No text file could give it back.
        if id.contains('\0') {
            fail!(offset, "the id {} holds a zero character", shown(id));
        }
        Ok(self.ids.number(id))
    }

    /// A vertex that the file lists. These come first, in their order, even if edges named them earlier.
    pub fn declare(&mut self, id: &str, offset: usize) -> Parse<u32> {
        let vertex = self.vertex(id, offset)?;
        self.is_declared.resize(self.ids.names.len(), false);
        if std::mem::replace(&mut self.is_declared[vertex as usize], true) {
            self.redeclared.get_or_insert(vertex);
        } else {
            self.declared.push(vertex);
        }
        Ok(vertex)
    }

    pub fn edge(&mut self, source: &str, target: &str, weight: Option<f64>, offset: usize) -> Parse<()> {
        let u = self.vertex(source, offset)?;
        let v = self.vertex(target, offset)?;
        super::push(&mut self.edges, u, v, weight);
        Ok(())
    }

    pub fn set_scale(&mut self, text: &str) {
        self.scale = crate::text::number(text).filter(|scale| scale.is_normal());
    }

    pub fn finish(mut self) -> Parsed {
        let mut names = self.ids.names;
        let mut order = self.declared;
        let n = names.len();
        let declared = order.len();
        self.is_declared.resize(n, false);
        order.extend((0..n as u32).filter(|&v| !self.is_declared[v as usize]));
        if let Some(&first) = order.get(declared).filter(|_| declared > 0) {
            let count = n - declared;
            let id = shown(names.get(first as usize));
            self.description.warn(format!(
                "edges name {count} vertices that are not declared, such as {id}; they are added"
            ));
        }
        if let Some(vertex) = self.redeclared {
            self.description
                .warn(format!("the vertex {} is declared more than once", shown(names.get(vertex as usize))));
        }
        let mut places = vec![0; n];
        order.iter().zip(0..).for_each(|(&v, place)| places[v as usize] = place);
        if !order.is_sorted() {
            names = order.iter().map(|&v| names.get(v as usize)).collect();
            self.edges.ends_mut().as_flattened_mut().iter_mut().for_each(|v| *v = places[*v as usize]);
        }
        let mut vertices = Vertices::named(names);
        self.attributes.store(&mut vertices, |v| places[v as usize], &mut self.description);
        Parsed {
            vertices,
            edges: vec![self.edges],
            scale: self.scale.unwrap_or(1.0),
            description: self.description,
        }
    }
}
