//! Laying out each component alone, and putting the pictures side by side.

mod align;
mod anchored;
mod arrange;
mod pack;
mod silhouette;

use batchlayout_communities::Communities;
use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::{Rows, inverse, picked, principal_axes};
use batchlayout_init::separate;
use rayon::prelude::*;

use crate::anchors::{Anchors, Role, Units};
use crate::control::Control;
use crate::outcome::{Course, Groups};
use crate::parts::job::Job;
use crate::parts::lengths::Lengths;
use crate::parts::{CHUNK, dense};
use crate::{Components, Graph, Method, Options, groups, methods, tuning};
use arrange::Piece;

pub(crate) use pack::{Item, pack};

pub(crate) fn lay_out<const D: usize>(
    graph: &Graph,
    lengths: &Lengths,
    given: Option<&Anchors<D>>,
    options: &Options,
    method: Method,
    control: &Control,
) -> crate::Placed<D> {
    let tasks = graph.vertex_count() / (4 * CHUNK);
    control.phases.enter("components", tasks);
    let mut components = components_of(graph, method);
    control.phases.enter("groups", tasks);
    let chosen = groups::choose(graph, &components, options, method, control)?;
    let (groups, subgroups) = chosen.map_or((None, None), |chosen| (Some(chosen.groups), chosen.subgroups));
    let joined = match &groups {
        Some(Groups::Classes(labels)) => Some(groups::joined(lengths.rows(), labels, control.seed)?),
        _ => None,
    };
    // Ties within a group may join components.
    if let Some(joined) = joined.as_ref().filter(|_| components.count() > 1) {
        components = components_of(joined, method);
    }

    let implied = given.and_then(|given| given.edge_length(lengths.rows()));
    let unit = options.spring_length.or(implied).unwrap_or(lengths.unit);
    control.phases.enter("renumbering", tasks);
    let all_rows = joined.as_ref().map_or(lengths.rows(), Graph::adjacency);
    let sample = match dense::keeps_all_edges(options, method) {
        true => None,
        false => dense::sample(all_rows, components.count(), control.seed),
    };
    // With each group's vertices in a row, the work on them stays in the cache.
    let ordering = groups.as_ref().filter(|_| graph.vertex_count() >= tuning::RENUMBERED);
    if let Some(groups) = ordering {
        components.sort_members_by(groups.labels());
    }
    let places = inverse(components.in_order());
    // A lone component is renumbered first, so that the sample's memory is free for its layout.
    let own_rows = if components.count() == 1 && (method == Method::Stress || ordering.is_some()) {
        let copy =
            Rows::of_component(sample.as_ref().map_or(all_rows, Rows::view), components.in_order(), &places);
        drop(sample);
        Some(copy)
    } else {
        sample
    };
    let work = Work {
        rows: own_rows.as_ref().map_or(all_rows, Rows::view),
        components: &components,
        places,
        groups: groups.as_ref().map(Groups::labels),
        subgroups: subgroups.as_ref().map(Communities::labels),
        given,
        unit,
        // A start alone is rescaled to a chosen spring length; pins stay where they are.
        given_unit: implied.filter(|_| given.is_some_and(|given| !given.has(Role::Pinned))).unwrap_or(unit),
        options,
        method,
        control,
    };
    let mut pieces: Vec<Piece<D>> =
        (0..components.count()).into_par_iter().map(|component| work.piece(component)).collect();
    control.phases.enter("placing", tasks);
    if method != Method::Stress && !options.edge_lengths {
        arrange::scale_by_size(&mut pieces);
    }
    let points = work.assemble(&pieces);
    let trace = pieces.first_mut().map(|piece| std::mem::take(&mut piece.trace)).unwrap_or_default();
    Ok((points, Course { trace, groups, ..Course::default() }))
}

/// The stress method works in the order of the components, and a breadth-first one keeps its work local.
fn components_of(graph: &Graph, method: Method) -> Components {
    if method == Method::Stress { Components::of(graph) } else { Components::in_rising_order(graph) }
}

/// What all components share.
struct Work<'a, const D: usize> {
    /// The values are the edges' wanted lengths. Those of a lone component are in the order of its vertices.
    rows: Adjacency<'a>,
    components: &'a Components,
    /// Each vertex's place among all, component by component.
    places: Vec<u32>,
    groups: Option<&'a [u32]>,
    subgroups: Option<&'a [u32]>,
    given: Option<&'a Anchors<D>>,
    /// The typical edge's length in the result, and in the given positions.
    unit: f64,
    given_unit: f64,
    options: &'a Options,
    method: Method,
    control: &'a Control<'a>,
}

impl<const D: usize> Work<'_, D> {
    fn piece(&self, component: usize) -> Piece<D> {
        let members = self.components.vertices(component);
        let copy =
            (self.components.count() > 1).then(|| Rows::of_component(self.rows, members, &self.places));
        let rows = copy.as_ref().map_or(self.rows, Rows::view);
        let groups = self.groups.and_then(|groups| groups_within(members, groups));
        let subgroups = self.subgroups.filter(|_| groups.is_some());
        let subgroups = subgroups.map(|all| picked(all, members));
        let n = self.rows.vertex_count();
        let mut job = Job {
            control: self.control,
            method: self.method,
            iterations: self.options.iterations,
            theta: self.options.theta.map(|theta| theta as f32),
            has_given_lengths: self.options.edge_lengths,
            graph_size: n,
            share: members.len() as f64 / n as f64,
            groups: groups.as_deref(),
            subgroups: subgroups.as_deref(),
            is_timed: component == 0,
            trace: Vec::new(),
        };
        let vertices = members.iter().map(|&v| v as usize);
        let (points, origin) =
            match self.given.filter(|given| vertices.clone().any(|v| given.roles[v] != Role::Free)) {
                Some(given) => {
                    let frame = Units { origin: given.centre_and_spread(vertices).0, unit: self.given_unit };
                    let rescale = self.options.spring_length.is_none();
                    let points = anchored::lay_out(rows, members, given, frame, rescale, &mut job);
                    (points, Some(frame.origin.map(|c| c * (self.unit / self.given_unit))))
                }
                None => {
                    let mut points = methods::lay_out(rows, &mut job);
                    methods::finish(rows, &mut points, &[], &job);
                    job.enter("placing", members.len() / (8 * CHUNK));
                    turn(&mut points);
                    methods::level(rows, &mut points, &job);
                    separate(&mut points, 1e-3, self.control.seed, |_| true);
                    (points, None)
                }
            };
        let trace = if component == 0 { job.trace } else { Vec::new() };
        Piece { points, edge_count: rows.entries().len() / 2, scale: 1.0, origin, trace }
    }

    fn assemble(&self, pieces: &[Piece<D>]) -> Vec<[f64; D]> {
        let first_place = |members: &[u32]| self.places[members[0] as usize] as usize;
        let neighbours_in_first = |u: usize| {
            let members = self.components.vertices(0);
            let first = first_place(members);
            self.rows
                .neighbours(members[u] as usize)
                .iter()
                .map(move |&v| self.places[v as usize] as usize - first)
        };
        let origins = arrange::origins(pieces, neighbours_in_first, self.unit);
        let mut starts: Vec<(usize, usize)> = self.components.iter().map(first_place).zip(0..).collect();
        starts.par_sort_unstable();
        let point = |&place: &u32| {
            let (start, component) =
                starts[starts.partition_point(|&(start, _)| start <= place as usize) - 1];
            let frame = Units { origin: origins[component], unit: self.unit * pieces[component].scale };
            frame.outward(pieces[component].points[place as usize - start])
        };
        self.places.par_iter().with_min_len(8 * CHUNK).map(point).collect()
    }
}

/// The groups of a component's `members`, numbered from 0; none if they are all in one.
fn groups_within(members: &[u32], groups: &[u32]) -> Option<Vec<u32>> {
    let group = |&v: &u32| groups[v as usize];
    if members.iter().all(|v| group(v) == group(&members[0])) {
        return None;
    }
    let distinct = |members: &[u32]| {
        let mut found: Vec<u32> = members.iter().map(group).collect();
        found.sort_unstable();
        found.dedup();
        found
    };
    let mut known: Vec<u32> = members.par_chunks(8 * CHUNK).flat_map_iter(distinct).collect();
    known.par_sort_unstable();
    known.dedup();
    let number = |v: &u32| known.partition_point(|&other| other < group(v)) as u32;
    Some(members.par_iter().with_min_len(4 * CHUNK).map(number).collect())
}

/// Centres a picture and lays it along x, as screens and pages are wider than high.
fn turn<const D: usize>(points: &mut [[f32; D]]) {
    const SAMPLE: usize = 1 << 12;
    let sample: Vec<[f64; D]> =
        points.iter().step_by((points.len() / SAMPLE) | 1).map(|point| point.map(f64::from)).collect();
    let (centre, axes) = principal_axes(&sample);
    points.par_iter_mut().with_min_len(8 * CHUNK).for_each(|point| {
        let along =
            |axis: [f64; D]| (0..D).map(|k| (f64::from(point[k]) - centre[k]) * axis[k]).sum::<f64>() as f32;
        *point = axes.map(along);
    });
}
