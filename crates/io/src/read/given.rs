//! A graph that is in memory already, by the rules for one that is read.

use batchlayout_graph::values::Habit;
use batchlayout_graph::{EdgeList, TextColumn};

use super::attributes::settle;
use super::{Parsed, push, simple_graph};
use crate::error::{Fault, Parse};
use crate::original::{Direction, Merging};
use crate::{Description, Format, GraphFile, Reader, Vertices};

/// With more edges than this, a picture is a texture, and shows nothing for them that the simple graph lacks.
pub(super) const MOST_SHOWN: usize = 200_000;

/// Edges as another library holds them.
#[derive(Default)]
pub struct GivenEdges {
    /// Each edge's source and target.
    pub ends: Vec<[u32; 2]>,
    /// Weights or lengths, as the reader says.
    pub values: Option<Vec<f64>>,
    /// Whether all are directed.
    pub is_directed: bool,
    /// Which become one.
    pub merging: Merging,
    /// Their cells have no types yet.
    pub attributes: Vec<(String, TextColumn)>,
}

impl GivenEdges {
    /// Whether a reader keeps so many edges as they are given, with their attributes.
    pub fn are_kept(count: usize, reader: &Reader) -> bool {
        reader.whole
            || (reader.for_picture && count <= MOST_SHOWN)
            || (1..=reader.for_layers).contains(&count)
    }

    pub(crate) fn into_file(self, vertices: Vertices, reader: &Reader) -> Parse<GraphFile> {
        let count = self.ends.len();
        if self.values.as_ref().is_some_and(|values| values.len() != count) {
            return Err(Fault::new(format!("there must be a weight for each of the {count} edges")));
        }
        let mut list = EdgeList::with_capacity(count);
        for (edge, [u, v]) in self.ends.into_iter().enumerate() {
            let value = self.values.as_ref().map(|values| reader.values().check_sign(values[edge], 0));
            push(&mut list, u, v, value.transpose().map_err(|fault| Fault::new(fault.cause))?);
        }
        let mut description = Description::default();
        description.is_directed = self.is_directed || reader.directed;
        let mut parsed = Parsed::new(vertices, vec![list], description);
        parsed.original.merging = self.merging;
        parsed.original.direction =
            if self.is_directed { Direction::Directed } else { Direction::Undirected };
        parsed.original.edge_attributes = self.attributes;
        settle(&mut parsed.original.edge_attributes, Habit { given: reader.decimal, ..Habit::default() });

        let filtering = super::filter::apply(&mut parsed, reader)?;
        parsed.count_repeats(reader);

        let format = Format::EdgeList;
        let original = Self::are_kept(count, reader).then(|| parsed.take_original(format, reader));
        let is_plain_matrix = self.merging == Merging::AsMatrix && !reader.directed;
        Ok(GraphFile {
            graph: simple_graph(parsed.vertices.len(), parsed.edges, reader)?,
            vertices: parsed.vertices,
            format,
            description: parsed.description,
            original,
            nesting: parsed.nesting,
            filtering,
            has_own_groups: true,
            wishes: parsed.wishes,
            is_shown_whole: count <= MOST_SHOWN && !is_plain_matrix,
        })
    }
}
