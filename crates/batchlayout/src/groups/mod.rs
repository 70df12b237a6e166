//! Whether the vertices are drawn in groups, and in which.

mod evidence;
mod joining;

use batchlayout_communities::{Communities, Leiden};

use crate::control::Control;
use crate::outcome::Groups;
use crate::{Components, Graph, GraphError, GroupBy, Method, Options};
pub(crate) use joining::joined;

/// Subgroups are the communities at this many times the resolution.
const FINER: f64 = 4.0;
/// In a graph with more edges, subgroups would be too small to see, and the search would take time.
const MOST_EDGES_WITH_SUBGROUPS: usize = 250_000;

/// Each vertex's group, or `None` for a picture without groups.
pub(crate) fn choose(
    graph: &Graph,
    components: &Components,
    options: &Options,
    method: Method,
    control: &Control,
) -> Result<Option<Groups>, GraphError> {
    let leiden = options.leiden();
    let find = |resolution: f64| leiden.resolution(resolution).run_until(graph, &|| control.should_stop());
    let resolution = options.resolution.unwrap_or(1.0);
    match options.group_by.as_ref().unwrap_or(&GroupBy::Auto) {
        _ if !method.can_group() => Ok(None),
        GroupBy::None => Ok(None),
        GroupBy::Community => Ok(Some(Groups::Communities(find(resolution)?))),
        GroupBy::Classes(classes) if classes.len() != graph.vertex_count() => Err(GraphError::Invalid(
            format!("{} groups for {} vertices", classes.len(), graph.vertex_count()),
        )),
        GroupBy::Classes(classes) => {
            Ok(Some(Groups::Classes(joining::completed(graph, components, classes))))
        }
        GroupBy::Auto if options.edge_lengths => Ok(None),
        GroupBy::Auto => {
            let Some(network) = evidence::Network::of(graph, components, options.weights) else {
                return Ok(None);
            };
            // The evidence is judged at one resolution, whichever is drawn.
            let communities = find(1.0)?;
            if !network.has(&communities) {
                return Ok(None);
            }
            Ok(Some(Groups::Communities(if resolution == 1.0 { communities } else { find(resolution)? })))
        }
    }
}

/// Smaller communities, which show the structure inside the groups.
pub(crate) fn finer(
    graph: &Graph,
    options: &Options,
    control: &Control,
) -> Result<Option<Communities>, GraphError> {
    if graph.edge_count() > MOST_EDGES_WITH_SUBGROUPS {
        return Ok(None);
    }
    let resolution = (FINER * options.resolution.unwrap_or(1.0)).min(*Leiden::RESOLUTIONS.end());
    let leiden = options.leiden().resolution(resolution).seed(control.seed).rough();
    leiden.run_until(graph, &|| control.should_stop()).map(Some)
}
