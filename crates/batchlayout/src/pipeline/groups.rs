//! The attribute that shows a drawing's groups.

use std::fmt::Write;
use std::sync::Arc;

use batchlayout_graph::watch;

use super::error::Error;
use super::monitor::{Monitor, Step, Stopping};
pub(super) use super::names::COMMUNITY;
use super::names::{self, COMPUTED_COMMUNITY, NAME_OF_COMMUNITY};
use super::request::{Values, attribute_name};
use crate::communities::{Communities, Watch};
use crate::render::{ColorBy, GroupNames, SizeBy, Style};
use crate::{Graph, Layout, Method, TextColumn, Vertices, with_threads_awake};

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
    names: Option<Arc<GroupNames>>,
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
    /// Makes attributes of the communities and their names, if the layout or the options use any. `find` is called if only the
    /// options do.
    pub fn new(
        graph: &Graph,
        vertices: &mut Vertices,
        values: &Values,
        layout: Option<&Layout>,
        find: impl FnOnce() -> Result<Communities, Error>,
    ) -> Result<Self, Error> {
        let groups = Self::unnamed(vertices, values, layout, find)?;
        let coloured =
            values.color_by.as_deref().map(attribute_name).filter(|name| vertices.attribute(name).is_some());
        let Some(attribute) = groups.computed.or(groups.shown.as_deref()).or(coloured) else {
            return Ok(groups);
        };
        let (chosen, column) = (
            values.group_names.as_deref().unwrap_or("auto"),
            vertices.required_attribute(attribute).map_err(Error::input)?,
        );
        let are_numbers =
            groups.computed.is_some() || (attribute == COMMUNITY && column.measures(vertices.len()).is_ok());
        let mut own = GroupNames { attribute: attribute.into(), are_numbers, ..GroupNames::default() };
        if crate::extent::HAS_FILES && chosen != "none" && (are_numbers || chosen != "auto") {
            let classes = vertices.classes(attribute).map_err(Error::input)?;
            let without = classes.iter().flatten().max().map_or(0, |last| last + 1);
            let labels: Vec<u32> = classes.iter().map(|class| class.unwrap_or(without)).collect();
            let names = names_of(graph, vertices, values, &labels, without as usize + 1)?;
            let mut is_known = vec![false; names.len()];
            for (v, &label) in labels
                .iter()
                .enumerate()
                .filter(|(_, label)| !std::mem::replace(&mut is_known[**label as usize], true))
            {
                let name =
                    Some(names[label as usize].clone()).filter(|name| !name.is_empty() && label != without);
                own.names.extend(name.map(|name| (column.cells().get(v).into(), name)));
            }
            if groups.computed.is_some() && vertices.attribute(NAME_OF_COMMUNITY).is_none() {
                vertices.set_attribute(
                    NAME_OF_COMMUNITY,
                    labels.iter().map(|&label| &names[label as usize]).collect(),
                );
            }
        }
        Ok(Self { names: Some(own.into()), ..groups })
    }

    fn unnamed(
        vertices: &mut Vertices,
        values: &Values,
        layout: Option<&Layout>,
        find: impl FnOnce() -> Result<Communities, Error>,
    ) -> Result<Self, Error> {
        if let Some(communities) = layout.and_then(Layout::communities) {
            let name = if vertices.attribute(COMMUNITY).is_some() { COMPUTED_COMMUNITY } else { COMMUNITY };
            vertices.set_attribute(name, column(communities));
            return Ok(Self { shown: Some(name.into()), computed: Some(name), names: None });
        }
        let is_grouped =
            layout.is_none_or(|layout| layout.groups().is_some() || layout.method() == Method::Layers);
        if values.collapse == Some(true) {
            let shown = values
                .group_attributes(vertices)
                .split_last()
                .and_then(|(_, outer)| Some(outer.first()?.to_string()));
            return Ok(Self { shown, ..Self::default() });
        }
        let outermost = values.group_attributes(vertices).first().copied().or(values.group_by.as_deref());
        let shown = outermost.filter(|_| is_grouped && values.asks_for_groups()).map(Into::into);
        if wants_communities(&values.color_by, vertices) || wants_communities(&values.group_by, vertices) {
            vertices.set_attribute(COMMUNITY, column(&find()?));
            return Ok(Self { shown, computed: Some(COMMUNITY), names: None });
        }
        Ok(Self { shown, ..Self::default() })
    }

    /// Groups that were asked for show even where the file has colours of its own.
    pub fn style(&self, values: &Values, graph: &Graph) -> Style {
        let mut style = values.style().groups(self.shown.clone()).group_names(self.names.clone());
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

/// A name for each of so many groups, as the options say.
pub(super) fn names_of(
    graph: &Graph,
    vertices: &Vertices,
    values: &Values,
    labels: &[u32],
    count: usize,
) -> Result<Vec<String>, Error> {
    Ok(match values.group_names.as_deref().unwrap_or("auto") {
        "auto" | "none" => {
            let label_by = values.label_by.as_deref().and_then(|name| vertices.attribute(name));
            names::from_evidence(graph, vertices, labels, count, label_by)
        }
        name => names::from_attribute(
            vertices.required_attribute(attribute_name(name)).map_err(Error::input)?,
            labels,
            count,
        ),
    })
}
