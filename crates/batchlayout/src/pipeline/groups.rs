//! The attribute that shows a drawing's groups.

use std::fmt::Write;

use batchlayout_graph::watch;

use super::error::Error;
use super::monitor::{Monitor, Step, Stopping};
use super::request::Values;
use crate::communities::{Communities, Watch};
use crate::render::{ColorBy, SizeBy, Style};
use crate::{Graph, Layout, Method, TextColumn, Vertices, with_threads_awake};

/// The attribute that computed communities are kept in, and its name where the graph has one of that name already.
pub(super) const COMMUNITY: &str = "community";
const COMPUTED_COMMUNITY: &str = "computed_community";
/// The attribute that counts what a vertex or an edge of a collapsed graph stands for.
pub(super) const COUNT: &str = "count";
/// Up to this many edges of a collapsed graph show their counts as labels.
const MOST_NUMBERED: usize = 30;

#[derive(Default)]
pub(super) struct Groups {
    /// The attribute that holds the groups, if the vertices are grouped.
    shown: Option<String>,
    /// The attribute that was added for communities.
    pub computed: Option<&'static str>,
}

pub(super) fn find_communities(
    graph: &Graph,
    values: &Values,
    monitor: &Monitor,
    stopping: Stopping,
) -> Result<Communities, Error> {
    monitor.begin(Step::Grouping, stopping);
    let never = || {
        watch::checkpoint();
        false
    };
    let found = with_threads_awake(|| values.leiden().run_watched(graph, Watch::until(&never)));
    Ok(found.map_err(Error::value)?.expect("a stop unwinds"))
}

/// Whether `choice` stands for communities that have yet to be found.
pub(super) fn wants_communities(choice: &Option<String>, vertices: &Vertices) -> bool {
    choice.as_deref() == Some(COMMUNITY) && vertices.attribute(COMMUNITY).is_none()
}

impl Groups {
    /// Makes an attribute of the communities, if the layout or the options use any. `find` is called if only the
    /// options do.
    pub fn new(
        vertices: &mut Vertices,
        values: &Values,
        layout: Option<&Layout>,
        find: impl FnOnce() -> Result<Communities, Error>,
    ) -> Result<Self, Error> {
        if let Some(communities) = layout.and_then(Layout::communities) {
            let name = if vertices.attribute(COMMUNITY).is_some() { COMPUTED_COMMUNITY } else { COMMUNITY };
            vertices.set_attribute(name, column(communities));
            return Ok(Self { shown: Some(name.into()), computed: Some(name) });
        }
        let is_grouped =
            layout.is_none_or(|layout| layout.groups().is_some() || layout.method() == Method::Layers);
        if values.collapse == Some(true) {
            let shown = values
                .group_attributes(vertices)
                .split_last()
                .and_then(|(_, outer)| Some(outer.first()?.to_string()));
            return Ok(Self { shown, computed: None });
        }
        let outermost = values.group_attributes(vertices).first().copied().or(values.group_by.as_deref());
        let shown = outermost.filter(|_| is_grouped && values.asks_for_groups()).map(Into::into);
        if wants_communities(&values.color_by, vertices) || wants_communities(&values.group_by, vertices) {
            vertices.set_attribute(COMMUNITY, column(&find()?));
            return Ok(Self { shown, computed: Some(COMMUNITY) });
        }
        Ok(Self { shown, computed: None })
    }

    /// Groups that were asked for show even where the file has colours of its own.
    pub fn style(&self, values: &Values, graph: &Graph) -> Style {
        let mut style = values.style().groups(self.shown.clone());
        if values.collapse == Some(true) {
            let counted = |own: &Option<String>| own.clone().unwrap_or(COUNT.into());
            let has_few_edges = graph.edge_count() <= MOST_NUMBERED;
            style = style
                .size_by(SizeBy::from(&*counted(&values.size_by)))
                .edge_width_by(counted(&values.edge_width_by))
                .edge_label_by(
                    Some(counted(&values.edge_label_by))
                        .filter(|_| has_few_edges || values.edge_label_by.is_some()),
                );
        }
        match &self.shown {
            Some(name) if values.asks_for_groups() && values.color_by.is_none() => {
                style.color_by(ColorBy::Categories(name.clone()))
            }
            _ => style,
        }
    }
}

pub(super) fn column(communities: &Communities) -> TextColumn {
    let mut column = TextColumn::default();
    let mut text = String::new();
    for label in communities.labels() {
        text.clear();
        let _ = write!(text, "{label}");
        column.push(&text);
    }
    column
}
