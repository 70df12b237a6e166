//! Putting together what tasks have read of an edge list. While all ids are plain integers, hashing text is spared.

use batchlayout_graph::EdgeList;
use batchlayout_model::edges::Merging;

use super::columns::Columns;
use super::edge_rows::{Doubts, ROWS_WITH_NAMES, Stretch, Table};
use super::integers::renumber;
use super::{sides, twins};
use crate::error::Parse;
use crate::ids::Ids;
use crate::read::Parsed;
use crate::read::attributes::settle;
use crate::read::collector::Collector;
use crate::table::{Origin, Row};
use crate::{Reader, Vertices};

pub(super) struct Gathering {
    pub collector: Collector,
    pub lists: Vec<EdgeList>,
    /// Whether the lists hold the ids' values. If not, they hold the numbers that the collector gave them.
    pub are_integers: bool,
    doubts: Doubts,
}

impl Gathering {
    pub fn new(mut collector: Collector, columns: &Columns, is_bipartite: bool) -> Self {
        collector.original.merging = Merging::RepeatsIfUndirected;
        let are_integers = columns.are_plain() && !is_bipartite && !collector.is_whole;
        Self { collector, lists: Vec::new(), are_integers, doubts: Doubts::default() }
    }

    /// To be called at the first id that is no plain integer.
    pub fn turn_to_names(&mut self) {
        if std::mem::take(&mut self.are_integers) {
            self.collector.ids = Ids::of(&Vertices::named(renumber(&mut self.lists)));
        }
    }

    /// Does what must be done in the rows' order, and returns the stretch's edges.
    pub fn complete(&mut self, stretch: Stretch, table: &Table, origin: Origin) -> Parse<EdgeList> {
        let Stretch { ids, mut edges, edge_rows, vertex_rows, doubts, .. } = stretch;
        self.doubts.absorb(doubts, origin);
        let numbers = self.collector.ids.complete(ids);
        for end in edges.ends_mut().as_flattened_mut() {
            *end = numbers[*end as usize];
        }

        let mut row = Row::default();
        for (place, id) in vertex_rows {
            table.body.read(place, &mut row)?;
            table.describe_vertex(&row, numbers[id as usize], &mut self.collector);
        }
        let left = ROWS_WITH_NAMES.saturating_sub(self.collector.edges_elsewhere);
        for (place, target) in
            edge_rows.into_iter().take(if table.describes_every_edge() { usize::MAX } else { left })
        {
            table.body.read(place, &mut row)?;
            self.collector.edges_elsewhere += 1;
            table.describe_edge(&row, target, &mut self.collector);
        }
        Ok(edges)
    }

    pub fn finish(self, columns: &Columns, origin: Origin, reader: &Reader) -> Parsed {
        let Self { mut collector, mut lists, .. } = self;
        if self.are_integers {
            let mut parsed = collector.finish_numbered(Vertices::named(renumber(&mut lists)));
            let names = columns.attributes.iter().filter(|(column, _)| *column < columns.width);
            parsed.description.edge_attributes = names.map(|(_, name)| name.clone()).collect();
            return Parsed { edges: lists, ..parsed };
        }
        self.doubts.warn(origin, &mut collector.description);
        let mut parsed = twins::finish(collector, lists);
        settle(&mut parsed.original.edge_attributes, columns.locale);
        parsed.vertices.columns_mut().for_each(|values| values.settle(columns.locale));
        if reader.bipartite || columns.ends.are_apart {
            sides::mark(&mut parsed);
        }
        parsed
    }
}
