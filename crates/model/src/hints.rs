//! What a file asks of its layout and its labels that no attribute holds. It is read whatever the outputs need.

use batchlayout_graph::ranking::{Flow, RankKind, RankRule};
use batchlayout_graph::{EdgeList, Graph, GraphError, Placement, Positions};

use crate::TextColumn;

/// Lengths are in points.
#[derive(Debug, Clone, Default)]
pub struct LayoutHints {
    /// The vertices' labels as DOT wrote them, where their plain text says less.
    pub markup: TextColumn,
    /// The pinned vertices in rising order, each with its position.
    pub pins: Vec<(u32, [f64; 2])>,
    /// The ends and the length of each edge that has one.
    pub lengths: Vec<([u32; 2], f64)>,
    /// The points in a unit of the file's positions, where that is not 1.
    pub unit: Option<f64>,
    /// Where the edges point in layers.
    pub flow: Option<Flow>,
    /// The sets of vertices that share a rank.
    pub rank_rules: Vec<RankRule>,
    /// Whether the program that it names draws in layers.
    pub names_layers: Option<bool>,
}

impl LayoutHints {
    /// Gives the pinned vertices with their positions, if there are any.
    pub fn pins(&self) -> Option<Placement> {
        let (vertices, points): (Vec<u32>, Vec<[f64; 2]>) = self.pins.iter().copied().unzip();
        let positions = Positions::new(2, points.into_flattened()).ok().filter(|all| !all.is_empty())?;
        Placement::new(vertices, positions).ok()
    }

    /// Whether it asks for layers, or for forces. `None` if it does not say.
    pub fn wants_layers(&self) -> Option<bool> {
        let has_ranks = self.flow.is_some() || !self.rank_rules.is_empty();
        if self.has_pins_or_lengths() { Some(false) } else { self.names_layers.or(has_ranks.then_some(true)) }
    }

    /// Tells whether it asks for something that only forces can honour.
    pub fn has_pins_or_lengths(&self) -> bool {
        !self.pins.is_empty() || self.has_lengths()
    }

    /// Adds a rule by DOT's word for it. An unknown word has no effect.
    pub fn add_rank_rule(&mut self, kind: &str, members: Vec<u32>) {
        let kind = match &*kind.trim().to_ascii_lowercase() {
            "same" => RankKind::Same,
            "min" => RankKind::Min,
            "max" => RankKind::Max,
            "source" => RankKind::Source,
            "sink" => RankKind::Sink,
            _ => return,
        };
        self.rank_rules.extend((!members.is_empty()).then_some(RankRule { kind, members }));
    }

    /// Tells whether any edge has a length.
    pub fn has_lengths(&self) -> bool {
        !self.lengths.is_empty()
    }

    /// The `graph` with each edge's length, which is an inch unless the file says otherwise.
    pub fn with_lengths(&self, graph: &Graph) -> Result<Graph, GraphError> {
        let key = |[u, v]: [u32; 2]| (u.min(v), u.max(v));
        let own: hashbrown::HashMap<_, _> =
            self.lengths.iter().map(|&(ends, length)| (key(ends), length)).collect();
        let mut edges = EdgeList::with_capacity(graph.edge_count());
        for (u, v) in graph.edges() {
            edges.push_weighted(
                u,
                v,
                own.get(&(u, v)).copied().unwrap_or(crate::look::POINTS_IN_INCH.into()),
            );
        }
        Graph::from_length_lists(graph.vertex_count(), vec![edges])
    }

    /// Tells whether a vertex is pinned.
    pub fn is_pinned(&self, vertex: usize) -> bool {
        self.pins.binary_search_by_key(&(vertex as u32), |&(own, _)| own).is_ok()
    }

    /// The `kept` vertices are in rising order, and are numbered from 0.
    pub fn keep_vertices(&mut self, kept: &[u32]) {
        let place = |v: u32| kept.binary_search(&v).ok().map(|place| place as u32);
        if !self.markup.is_empty() {
            self.markup = self.markup.selected(kept.iter().map(|&v| v as usize));
        }
        for rule in &mut self.rank_rules {
            rule.members = rule.members.iter().filter_map(|&v| place(v)).collect();
        }
        self.rank_rules.retain(|rule| !rule.members.is_empty());
        self.pins = self.pins.iter().filter_map(|&(v, at)| Some((place(v)?, at))).collect();
        self.lengths = self
            .lengths
            .iter()
            .filter_map(|&([u, v], length)| Some(([place(u)?, place(v)?], length)))
            .collect();
    }
}
