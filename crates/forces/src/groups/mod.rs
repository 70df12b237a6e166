//! Whether the vertices are drawn in groups, and in which.

mod apart;
mod evidence;
mod joining;

use batchlayout_communities::{Communities, Deadlines, Leiden};
use batchlayout_graph::clock::has_passed;

use crate::control::Control;
use crate::outcome::Groups;
use crate::parts::apex::Core;
use crate::{Components, Graph, GraphError, GroupBy, Method, Options, tuning};
use evidence::Candidate;

pub(crate) use joining::joined;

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
    if !method.can_group() {
        return Ok(None);
    }
    let resolution = options.resolution.unwrap_or(1.0);
    let search = Search::new(graph, options, control);
    let (groups, subgroups) = match options.group_by.as_ref().unwrap_or(&GroupBy::Auto) {
        GroupBy::None => return Ok(None),
        GroupBy::Community => {
            let (communities, subgroups) = search.with_subgroups(resolution)?;
            (communities.map(Groups::Communities), subgroups)
        }
        GroupBy::Classes(classes) if classes.len() != graph.vertex_count() => {
            let cause = format!("{} groups for {} vertices", classes.len(), graph.vertex_count());
            return Err(GraphError::Invalid(cause));
        }
        GroupBy::Classes(classes) => {
            (Some(Groups::Classes(joining::completed(graph, components, classes))), search.subgroups()?)
        }
        GroupBy::Auto if options.edge_lengths => return Ok(None),
        GroupBy::Auto => {
            let rows = graph.adjacency().with_values(graph.adjacency().values().filter(|_| options.weights));
            let Some(largest) = components.iter().next() else { return Ok(None) };
            // Through an apex, even a grid is a small world.
            let core = Core::of(rows, largest);
            let candidate = match &core {
                Some(core) => Candidate::of_core(core),
                None => Candidate::of(rows, largest.into()),
            };
            let Some(candidate) = candidate else { return Ok(None) };
            // The evidence is judged at one resolution, whichever is drawn.
            let (communities, subgroups) = search.with_subgroups(1.0)?;
            let real = communities.filter(|communities| candidate.has(communities));
            let drawn =
                if resolution == 1.0 || real.is_none() { real } else { search.communities(resolution)? };
            (drawn.map(Groups::Communities), subgroups)
        }
    };
    Ok(groups.map(|groups| Chosen { groups, subgroups }))
}

/// A search gives `None` if it was stopped, or took too much of the time limit.
struct Search<'a> {
    graph: &'a Graph,
    options: &'a Options,
    control: &'a Control<'a>,
    deadlines: Deadlines,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, options: &'a Options, control: &'a Control<'a>) -> Self {
        let hurry = control.due(tuning::UNHURRIED_SEARCH.into());
        Self {
            graph,
            options,
            control,
            deadlines: Deadlines { hurry, give_up: control.due(tuning::LONGEST_SEARCH.into()) },
        }
    }

    fn run(&self, leiden: Leiden) -> Result<Option<Communities>, GraphError> {
        let found = leiden.run_until(self.graph, self.deadlines);
        if !self.control.should_stop() && has_passed(self.deadlines.hurry) {
            self.control.note_shortened();
        }
        found
    }

    fn communities(&self, resolution: f64) -> Result<Option<Communities>, GraphError> {
        self.run(self.options.leiden().resolution(resolution))
    }

    /// A graph that has subgroups is too small to keep many threads busy, so both searches run at once.
    fn with_subgroups(
        &self,
        resolution: f64,
    ) -> Result<(Option<Communities>, Option<Communities>), GraphError> {
        let (communities, subgroups) = rayon::join(|| self.communities(resolution), || self.subgroups());
        Ok((communities?, subgroups?))
    }

    fn subgroups(&self) -> Result<Option<Communities>, GraphError> {
        if self.graph.edge_count() > tuning::MOST_EDGES_WITH_SUBGROUPS {
            return Ok(None);
        }
        let finer = f64::from(tuning::SUBGROUP_RESOLUTION) * self.options.resolution.unwrap_or(1.0);
        let resolution = finer.min(*Leiden::RESOLUTIONS.end());
        self.run(self.options.leiden().resolution(resolution).seed(self.control.seed).rough())
    }
}
