//! What a graph format is given to write, under names that it can hold, and what it cannot hold.

use std::borrow::Cow;
use std::sync::OnceLock;

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::{Columns, Direction, pair};
use batchlayout_model::look::Look;

use super::values::Attribute;
use super::{AXES, LayoutWriter};
use crate::error::shown;
use crate::syntax::spelling::guess;
use crate::{Format, GivenEdges, LayoutFormat, SCALE_KEY, look};

/// An attribute whose name the format needs for itself gets this before it.
const CLASH_PREFIX: &str = "input_";
/// The look that GEXF and yEd give is kept under this prefix, which only GEXF's writer needs.
pub(super) const LOOK_PREFIX: &str = "viz:";
/// In a list of names, so many are shown.
const MOST_NAMED: usize = 4;

pub(super) struct Content<'a> {
    pub original: Cow<'a, GivenEdges>,
    /// Whether it is written as an undirected graph, without types or attributes of edges.
    pub is_simple: bool,
    /// Whether the graph was read from a file of this format.
    pub is_native: bool,
    pub is_directed: bool,
    /// Whether some edges are directed and some are not.
    pub is_mixed: bool,
    pub is_multigraph: bool,
    /// What a file of another format says of the vertices' sizes and shapes, in points.
    pub look: Look,
    has_distinct_ids: OnceLock<bool>,
}

pub(super) struct Attributes<'a> {
    pub vertices: Vec<Attribute<'a>>,
    pub edges: Vec<Attribute<'a>>,
    pub graph: Vec<Attribute<'a>>,
    /// What the format cannot hold, for people to read.
    pub losses: Vec<String>,
}

impl<'a> Content<'a> {
    pub fn new(layout: &LayoutWriter<'a>, format: LayoutFormat) -> Self {
        let original =
            layout.original.map_or_else(|| Cow::Owned(GivenEdges::of_graph(layout.graph)), Cow::Borrowed);
        let edges = 0..original.ends.len();
        let has_directed = edges.clone().any(|edge| original.is_directed(edge));
        let has_undirected = edges.clone().any(|edge| !original.is_directed(edge));
        let is_directed = has_directed || (!has_undirected && original.direction == Direction::Directed);
        let own_format = format.to_string().parse::<Format>().ok();
        let is_simple = layout.original.is_none();
        Self {
            is_simple,
            has_distinct_ids: OnceLock::new(),
            is_native: original.format.is_some() && original.format == own_format,
            look: match layout.read_as.filter(|&read_as| Some(read_as) != own_format) {
                Some(read_as)
                    if matches!(format, LayoutFormat::Dot | LayoutFormat::Gml | LayoutFormat::Gexf) =>
                {
                    look::of_vertices(read_as, layout.vertices)
                }
                _ => Look::default(),
            },
            is_directed,
            is_mixed: has_directed && has_undirected,
            is_multigraph: !is_simple && (original.is_multigraph || original.has_repeats(is_directed)),
            original,
        }
    }

    /// `reserved` are the names that the format needs for itself, on vertices, on edges and on the graph.
    pub fn attributes(&'a self, layout: &LayoutWriter<'a>, reserved: [&[&str]; 3]) -> Attributes<'a> {
        let mut vertices: Vec<Attribute> = layout
            .vertices
            .attributes()
            .map(|(name, values)| Attribute::new(name, values, self.is_simple))
            .collect();
        if self.is_simple {
            let is_ours =
                |name: &str| AXES.iter().chain(&["pos", "id"]).any(|ours| ours.eq_ignore_ascii_case(name));
            vertices.retain(|attribute| !is_ours(&attribute.name));
        } else {
            // Earlier positions are no values, so their attributes go here.
            vertices.retain(|attribute| attribute.all().next().is_some());
        }
        let of = |columns: &'a Columns| {
            columns.iter().map(|(name, values)| Attribute::new(name, values, false)).collect()
        };
        let mut all = Attributes {
            vertices,
            edges: of(&self.original.edge_attributes),
            graph: of(&self.original.graph_attributes),
            losses: self.original.unkept.clone(),
        };
        let mut renamed = Vec::new();
        for (attributes, reserved) in
            [&mut all.vertices, &mut all.edges, &mut all.graph].into_iter().zip(reserved)
        {
            rename(attributes, reserved, &mut renamed);
        }
        if !self.is_simple {
            all.lose("the names", renamed);
        }
        all
    }

    /// Lets attributes keep the defaults that the file declared.
    pub fn declare_defaults(&'a self, all: &mut Attributes<'a>) {
        for (attributes, defaults) in
            [&mut all.vertices, &mut all.edges].into_iter().zip(&self.original.defaults)
        {
            for (name, default) in defaults.iter().filter(|_| self.is_native) {
                if let Some(attribute) = attributes.iter_mut().find(|attribute| attribute.name == *name) {
                    attribute.default = default.value(0);
                }
            }
        }
    }

    /// Whether the edges' ids can be the keys that tell repeated edges apart.
    pub fn has_keys(&self) -> bool {
        let GivenEdges { ends, edge_ids, .. } = &*self.original;
        let mut seen = std::collections::HashSet::new();
        let mut keys = (0..ends.len())
            .filter_map(|edge| Some((pair(ends[edge], self.is_directed), edge_ids.value(edge)?.text)));
        self.is_multigraph && keys.all(|key| seen.insert(key))
    }

    /// Whether no two edges have the same id. Gephi passes over an edge whose id it has met.
    pub fn has_distinct_ids(&self) -> bool {
        *self.has_distinct_ids.get_or_init(|| {
            let ids = &self.original.edge_ids;
            let mut seen = std::collections::HashSet::new();
            (0..ids.len()).filter_map(|edge| ids.value(edge)).all(|id| seen.insert(id.text))
        })
    }

    /// An edge's id, as a number if it reads as one.
    pub fn edge_id(&self, edge: usize) -> Option<Value<'_>> {
        let id = self.original.edge_ids.value(edge)?;
        let guessed = if guess(id.text, true) == Kind::Integer { Kind::Integer } else { Kind::Text };
        Some(Value::new(id.text, if id.kind == Kind::Untyped { guessed } else { id.kind }))
    }

    /// For a format whose edges have ids only as `key` in a multigraph: any others become the attribute `id`.
    pub fn keep_ids_as_attribute(&'a self, all: &mut Attributes<'a>) {
        if self.original.edge_ids.is_empty() || self.has_keys() {
            return;
        }
        let mut name = "id".to_owned();
        while all.edges.iter().any(|attribute| attribute.name == name) {
            name.insert_str(0, "edge_");
        }
        let mut ids = Attribute::new("label", &self.original.edge_ids, false);
        ids.name = name;
        all.edges.push(ids);
    }

    /// For a format whose edges are all directed or all not.
    pub fn lose_mixed_directions(&self, all: &mut Attributes) {
        if self.is_mixed {
            all.losses.push("undirected edges among directed ones, which become directed".into());
        }
    }
}

impl<'a> Attributes<'a> {
    /// Notes that `what` is lost of the `named` things, if there are any.
    pub fn lose(&mut self, what: &str, mut named: Vec<String>) {
        if named.len() > MOST_NAMED {
            let others = named.len() - MOST_NAMED;
            named.truncate(MOST_NAMED);
            named.push(format!("{others} more"));
        }
        if !named.is_empty() {
            self.losses.push(format!("{what} {}", named.join(", ")));
        }
    }

    /// The same for the attributes with a value that `is_lost`.
    pub fn lose_where(&mut self, what: &str, is_lost: impl Fn(Value) -> bool) {
        let all = self.vertices.iter().chain(&self.edges).chain(&self.graph);
        let named =
            all.filter(|attribute| attribute.all().any(&is_lost)).map(|attribute| shown(&attribute.name));
        self.lose(what, named.collect());
    }
}

/// Takes out the attribute of this name, if it `fits` the place that a format has for it.
pub(super) fn take<'a>(
    attributes: &mut Vec<Attribute<'a>>,
    name: &str,
    fits: impl Fn(Value) -> bool,
) -> Option<Attribute<'a>> {
    let place =
        attributes.iter().position(|attribute| attribute.name == name && attribute.all().all(&fits))?;
    Some(attributes.remove(place))
}

/// `reserved` holds [`LOOK_PREFIX`] if the format has a place for the look.
fn rename(attributes: &mut [Attribute], reserved: &[&str], renamed: &mut Vec<String>) {
    for place in 0..attributes.len() {
        let is_reserved = |name: &str| reserved.contains(&name) || name == SCALE_KEY;
        let is_taken = |name: &str| is_reserved(name) || attributes.iter().any(|other| other.name == name);
        let old = &attributes[place].name;
        let mut name = old.clone();
        if let Some(bare) = old.strip_prefix(LOOK_PREFIX).filter(|bare| !bare.is_empty() && !is_taken(bare)) {
            if !reserved.contains(&LOOK_PREFIX) {
                name = bare.into();
            }
        } else if is_reserved(old) {
            while is_taken(&name) {
                name.insert_str(0, CLASH_PREFIX);
            }
            renamed.push(format!("{} (now {})", shown(old), shown(&name)));
        }
        attributes[place].name = name;
    }
}
