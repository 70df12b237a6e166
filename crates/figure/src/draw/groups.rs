//! A drawing's groups: which the layout draws together, the attribute that shows them, and their names.

use std::fmt::Write;

use batchlayout_communities::{Communities, Leiden};
use batchlayout_forces::{GroupBy, Method, Run};
use batchlayout_graph::watch::{self, Step};
use batchlayout_model::drawing::GroupNames;
use batchlayout_model::{Document, Drawing, Graph, Selection, TextColumn, Vertices};

use super::names::{self, COMMUNITY, COMPUTED_COMMUNITY, NAME_OF_COMMUNITY};
use super::{Grouping, Naming, Settings};
use crate::{ColorBy, Error};

/// Finds a graph's communities, as a step of its own.
pub fn find_communities(graph: &Graph, leiden: Leiden) -> Result<Communities, Error> {
    watch::begin(Step::Grouping);
    Ok(leiden.run(graph)?)
}

/// Makes an attribute of each vertex's community.
pub fn community_column(communities: &Communities) -> TextColumn {
    let (mut column, mut text) = (TextColumn::default(), String::new());
    for label in communities.labels() {
        text.clear();
        let _ = write!(text, "{label}");
        column.push(&text);
    }
    column
}

/// Names each of `count` groups, whose numbers the `labels` give. Names that evidence gives may use the attribute `label_by`.
pub fn name_groups(
    graph: &Graph,
    vertices: &Vertices,
    labels: &[u32],
    count: usize,
    naming: &Naming,
    label_by: Option<&str>,
) -> Result<Vec<String>, Error> {
    Ok(match naming {
        Naming::Attribute(name) => names::from_attribute(vertices.required_attribute(name)?, labels, count),
        _ => names::from_evidence(
            graph,
            vertices,
            labels,
            count,
            label_by.and_then(|name| vertices.attribute(name)),
        ),
    })
}

/// Says which groups a layout by forces draws together.
pub(super) fn for_forces(document: &Document, settings: &Settings) -> Result<GroupBy, Error> {
    let Document { nesting, vertices, .. } = document;
    let outermost = || (0..vertices.len()).map(|v| nesting.outermost(v).map(|group| group as u32)).collect();
    let can_group = settings.forces.check()?.can_group() && !document.hints.has_lengths();
    let follows_nesting = (document.has_own_groups || settings.is_collapsed) && !nesting.is_empty();
    Ok(match &settings.grouping {
        _ if follows_nesting && can_group => GroupBy::Classes(outermost()),
        _ if follows_nesting || settings.is_collapsed => GroupBy::None,
        Grouping::Auto => GroupBy::Auto,
        Grouping::None => GroupBy::None,
        Grouping::Communities => GroupBy::Community,
        Grouping::Attributes(names) => GroupBy::Classes(vertices.classes(&names[0])?.into()),
    })
}

/// Makes attributes of any communities that the layout or the style uses, and says which attribute shows the groups.
pub(super) fn show(drawing: &mut Drawing, run: Option<&Run>, settings: &Settings) -> Result<(), Error> {
    let document = &mut drawing.document;
    // A part that is drawn as it is in the whole has the whole's groups.
    let whole = document.selection.as_mut().filter(|_| document.placements.whole.is_some());
    let (graph, vertices, kept) = match whole {
        Some(Selection { vertices, kept, context: Some((graph, _)) }) => (&*graph, vertices, Some(&*kept)),
        _ => (&document.graph, &mut document.vertices, None),
    };
    let coloured = match &settings.style.color_by {
        Some(ColorBy::Attribute(name)) => Some(name.as_str()),
        _ => None,
    };
    let has_community = vertices.attribute(COMMUNITY).is_some();
    let is_grouped = run.is_none_or(|run| run.groups().is_some() || run.method() == Method::Layers);
    let mut shown = match &settings.grouping {
        Grouping::Attributes(names) if settings.is_collapsed => Some(&*names[0]).filter(|_| names.len() > 1),
        Grouping::Attributes(names) if is_grouped => Some(&*names[0]),
        Grouping::Communities if is_grouped && !settings.is_collapsed => Some(COMMUNITY),
        _ => None,
    };
    let mut computed = None;
    if let Some(communities) = run.and_then(Run::communities) {
        let name = if has_community { COMPUTED_COMMUNITY } else { COMMUNITY };
        vertices.set_attribute(name, community_column(communities));
        (shown, computed) = (Some(name), Some(name));
    } else if !has_community && (coloured == Some(COMMUNITY) || shown == Some(COMMUNITY)) {
        vertices.set_attribute(COMMUNITY, community_column(&find_communities(graph, settings.leiden)?));
        computed = Some(COMMUNITY);
    }
    if let Some(attribute) = computed.or(shown).or(coloured.filter(|name| vertices.attribute(name).is_some()))
    {
        drawing.group_names = Some(named(graph, vertices, attribute, computed.is_some(), settings)?.into());
    }
    drawing.grouped_by = shown.map(Into::into);
    if let Some(kept) = kept {
        document.vertices = vertices.selected(kept);
    }
    Ok(())
}

/// Names the values of an attribute. Communities that were computed get their names as a further attribute.
fn named(
    graph: &Graph,
    vertices: &mut Vertices,
    attribute: &str,
    is_computed: bool,
    settings: &Settings,
) -> Result<GroupNames, Error> {
    let column = vertices.required_attribute(attribute)?;
    let are_numbers = is_computed || (attribute == COMMUNITY && column.measures(vertices.len()).is_ok());
    let mut own = GroupNames { attribute: attribute.into(), are_numbers, ..GroupNames::default() };
    if settings.naming == Naming::None || (settings.naming == Naming::Auto && !are_numbers) {
        return Ok(own);
    }
    let classes = vertices.classes(attribute)?;
    let without = classes.iter().flatten().max().map_or(0, |last| last + 1);
    let labels: Vec<u32> = classes.iter().map(|class| class.unwrap_or(without)).collect();
    let names = name_groups(
        graph,
        vertices,
        &labels,
        without as usize + 1,
        &settings.naming,
        settings.style.label_by.as_deref(),
    )?;
    let mut is_known = vec![false; names.len()];
    for (v, &label) in labels.iter().enumerate() {
        let name = &names[label as usize];
        if !std::mem::replace(&mut is_known[label as usize], true) && !name.is_empty() && label != without {
            own.names.insert(column.cells().get(v).into(), name.clone());
        }
    }
    if is_computed && vertices.attribute(NAME_OF_COMMUNITY).is_none() {
        vertices
            .set_attribute(NAME_OF_COMMUNITY, labels.iter().map(|&label| &names[label as usize]).collect());
    }
    Ok(own)
}
