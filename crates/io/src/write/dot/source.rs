//! DOT that came as DOT: the file's own text, with the layout filled in.

use std::io::{self, Write};

use batchlayout_model::column::Value;
use batchlayout_model::edges::{DotSource, Gap};
use batchlayout_model::look::Cards;

use super::geometry::{put_box, put_route, put_size};
use super::{Boxes, escaped, put_clusters, put_position, put_settings};
use crate::write::content::Attributes;
use crate::write::values::{Attribute, values_in};
use crate::write::{LayoutWriter, put};
use crate::{GivenEdges, SCALE_KEY};

pub(super) struct Filling<'a> {
    pub source: &'a DotSource,
    pub original: &'a GivenEdges,
    pub layout: &'a LayoutWriter<'a>,
    pub boxes: &'a Boxes,
    /// The vertices' cards, where there are routes.
    pub cards: Option<&'a Cards>,
}

impl Filling<'_> {
    /// After the text comes a statement for each vertex, with its position and what it has gained since.
    pub fn write(&self, all: &Attributes, out: &mut dyn Write) -> io::Result<()> {
        let Self { source, layout, .. } = *self;
        self.write_text(out)?;
        // At the end, our scale does not make a reader take the backslashes above it for doubled.
        if source.gaps.iter().all(|(_, gap)| *gap != Gap::Scale) {
            writeln!(out, "  graph [{SCALE_KEY}={}];", layout.scale)?;
        }
        if self.cards.is_some() && source.text.contains("ratio") {
            writeln!(out, "  graph [ratio=\"\"]; // A ratio would stretch the layout, and drop its routes.")?;
        }
        let as_read = |attribute: &Attribute| {
            source
                .vertices
                .as_ref()?
                .attributes()
                .find(|(name, _)| *name == attribute.name)
                .map(|(_, values)| values)
        };
        let as_read: Vec<_> = all.vertices.iter().map(as_read).collect();
        layout.each_vertex(out, |text, v| {
            put!(text, "  {} [", self.id(v));
            put_position(text, layout, v);
            let is_new = |&(place, _, value): &(usize, &str, Value)| {
                as_read[place].is_none_or(|old| old.get(v) != value.text)
            };
            put_settings(text, ", ", values_in(&all.vertices, v).filter(is_new));
            if let Some((geometry, cards)) = layout.geometry.zip(self.cards) {
                put_size(text, geometry, cards, v);
            }
            text.push_str("];\n");
        })?;
        let mut clusters = String::new();
        if !layout.has_own_groups {
            put_clusters(&mut clusters, layout, self.boxes, |v| self.id(v));
        }
        writeln!(out, "{clusters}}}")
    }

    fn id(&self, v: usize) -> String {
        match self.source.spellings.get(v) {
            "" => format!("\"{}\"", escaped(&self.layout.vertices.id(v))),
            spelling => spelling.into(),
        }
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { source, layout, .. } = *self;
        let mut start = 0;
        // The attributes of a statement with several edges, each of which gets a statement of its own.
        let mut shared: Option<String> = None;
        for (place, gap) in &source.gaps {
            let before = &source.text[std::mem::replace(&mut start, *place)..*place];
            match &mut shared {
                Some(shared) => shared.push_str(before),
                None => out.write_all(before.as_bytes())?,
            }
            let mut text = String::new();
            match gap {
                Gap::Scale => put!(&mut text, "{} ", layout.scale),
                Gap::Cluster(subgraph) => {
                    let group = source.groups[*subgraph].filter(|_| layout.has_own_groups);
                    if let Some(own) = group.and_then(|group| self.boxes[group as usize]) {
                        text.push(' ');
                        put_box(&mut text, own);
                    }
                }
                Gap::Operator => text.push(';'),
                Gap::SharedAttributes => shared = Some(String::new()),
                Gap::Edges(edges) => self.put_edges(&mut text, edges, shared.take()),
            }
            out.write_all(text.as_bytes())?;
        }
        writeln!(out, "{}", source.text[start..].trim_ascii_end())
    }

    fn put_edges(&self, text: &mut String, edges: &[(u32, [Option<String>; 2])], shared: Option<String>) {
        let operator = if self.original.is_directed(0) { "->" } else { "--" };
        for (edge, ports) in edges {
            if let Some(attributes) = &shared {
                let end = |end: usize| {
                    let parts = ports[end].iter().flat_map(|port| port.splitn(2, ':'));
                    let id = self.id(self.original.ends[*edge as usize][end] as usize);
                    parts.fold(id, |id, part| format!("{id}:\"{}\"", part.replace('"', "\\\"")))
                };
                put!(text, ";\n  {} {operator} {}{attributes}", end(0), end(1));
            }
            if let Some(geometry) = self.layout.geometry {
                put_route(text, geometry, *edge as usize, self.layout.scale);
            }
        }
    }
}
