//! Whether the vertices are drawn in groups, and in which.

mod apart;
mod evidence;
mod joining;

use batchlayout_communities::{Communities, Leiden, Watch};

use crate::control::Control;
use crate::outcome::Groups;
use crate::{Components, Graph, GraphError, GroupBy, Method, Options};
pub(crate) use joining::joined;

/// Subgroups are the communities at this many times the resolution.
const FINER: f64 = 4.0;
/// In a graph with more edges, subgroups would be too small to see, and the search would take time.
const MOST_EDGES_WITH_SUBGROUPS: usize = 250_000;

/// The groups of a picture.
pub(crate) struct Chosen {
    pub groups: Groups,
    /// Smaller communities, which show the structure inside the groups.
    pub subgroups: Option<Communities>,
}

/// `None` for a picture without groups.
pub(crate) fn choose(
    graph: &Graph,
    components: &Components,
    options: &Options,
    method: Method,
    control: &Control,
) -> Result<Option<Chosen>, GraphError> {
    let resolution = options.resolution.unwrap_or(1.0);
    let search = Search { graph, options, control };
    let (groups, subgroups) = match options.group_by.as_ref().unwrap_or(&GroupBy::Auto) {
        _ if !method.can_group() => return Ok(None),
        GroupBy::None => return Ok(None),
        GroupBy::Community => {
            let (communities, subgroups) = search.with_subgroups(resolution)?;
            (Groups::Communities(communities), subgroups)
        }
        GroupBy::Classes(classes) if classes.len() != graph.vertex_count() => {
            let cause = format!("{} groups for {} vertices", classes.len(), graph.vertex_count());
            return Err(GraphError::Invalid(cause));
        }
        GroupBy::Classes(classes) => {
            (Groups::Classes(joining::completed(graph, components, classes)), search.subgroups()?)
        }
        GroupBy::Auto if options.edge_lengths => return Ok(None),
        GroupBy::Auto => {
            let network = evidence::Network::of(graph, components, options.weights, &control.phases);
            let Some(network) = network else { return Ok(None) };
            // The evidence is judged at one resolution, whichever is drawn.
            let (communities, subgroups) = search.with_subgroups(1.0)?;
            if !network.has(&communities) {
                return Ok(None);
            }
            let drawn = if resolution == 1.0 { communities } else { search.communities(resolution)? };
            (Groups::Communities(drawn), subgroups)
        }
    };
    Ok(Some(Chosen { groups, subgroups }))
}

struct Search<'a> {
    graph: &'a Graph,
    options: &'a Options,
    control: &'a Control<'a>,
}

impl Search<'_> {
    fn communities(&self, resolution: f64) -> Result<Communities, GraphError> {
        let watch = Watch {
            stop: &|| self.control.should_stop(),
            spent: &|tasks, time| self.control.phases.add("communities", tasks, time.as_secs_f64()),
        };
        self.options.leiden().resolution(resolution).run_watched(self.graph, watch)
    }

    /// A graph that has subgroups is too small to keep many threads busy, so both searches run at once.
    fn with_subgroups(&self, resolution: f64) -> Result<(Communities, Option<Communities>), GraphError> {
        let (communities, subgroups) = rayon::join(|| self.communities(resolution), || self.subgroups());
        Ok((communities?, subgroups?))
    }

    fn subgroups(&self) -> Result<Option<Communities>, GraphError> {
        if self.graph.edge_count() > MOST_EDGES_WITH_SUBGROUPS {
            return Ok(None);
        }
        let resolution = (FINER * self.options.resolution.unwrap_or(1.0)).min(*Leiden::RESOLUTIONS.end());
        let leiden = self.options.leiden().resolution(resolution).seed(self.control.seed).rough();
        leiden.run_until(self.graph, &|| self.control.should_stop()).map(Some)
    }
}
