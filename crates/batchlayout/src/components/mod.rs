//! Laying out each component alone, and putting the pictures side by side.

mod align;
mod anchored;
mod arrange;
mod pack;
mod silhouette;

use batchlayout_communities::Communities;
use batchlayout_graph::Adjacency;
use batchlayout_graph::internal::Rows;
use batchlayout_init::separate;
use rayon::prelude::*;

use crate::control::Control;
use crate::given::{Frame, Given, Role};
use crate::outcome::{Groups, Run};
use crate::parts::job::Job;
use crate::parts::lengths::Lengths;
use crate::{Components, Graph, GraphError, Method, Options, Positions, groups, methods};
use arrange::Piece;

/// A connected graph with this many entries is laid out in its own numbering. Renumbering breadth-first
/// makes the work more local, but the copy would double the memory.
const TOO_LARGE_TO_COPY: usize = 1 << 25;

pub(crate) fn lay_out<const D: usize>(
    graph: &Graph,
    lengths: &Lengths,
    given: Option<&Given<D>>,
    options: &Options,
    method: Method,
    control: &Control,
) -> Result<(Vec<[f64; D]>, Run), GraphError> {
    let mut components = Components::of(graph);
    let groups = groups::choose(graph, &components, options, method, control)?;
    let subgroups = if groups.is_some() { groups::finer(graph, options, control)? } else { None };
    let joined = match &groups {
        Some(Groups::Classes(labels)) => Some(groups::joined(lengths.rows(), labels, control.seed)?),
        _ => None,
    };
    if let Some(joined) = &joined {
        components = Components::of(joined);
    }

    let implied = given.and_then(|given| given.edge_length(lengths.rows()));
    let unit = options.spring_length.or(implied).unwrap_or(lengths.unit);
    let rows = joined.as_ref().map_or(lengths.rows(), Graph::adjacency);
    let work = Work {
        rows,
        numbering: Numbering::new(&components, rows),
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
    if method != Method::Stress && !options.edge_lengths {
        arrange::scale_by_size(&mut pieces);
    }
    let points = work.assemble(&pieces);
    let trace = pieces.first_mut().map(|piece| std::mem::take(&mut piece.trace)).unwrap_or_default();
    Ok((points, Run { trace, groups, ..Run::default() }))
}

/// The vertices' numbers within their components.
struct Numbering<'a> {
    components: &'a Components,
    local: Vec<u32>,
    is_own: bool,
}

impl<'a> Numbering<'a> {
    fn new(components: &'a Components, rows: Adjacency) -> Self {
        let is_own = components.count() == 1 && rows.entries().len() >= TOO_LARGE_TO_COPY;
        let mut local: Vec<u32> = (0..rows.vertex_count() as u32).collect();
        if !is_own {
            for members in components.iter() {
                for (&v, number) in members.iter().zip(0..) {
                    local[v as usize] = number;
                }
            }
        }
        Self { components, local, is_own }
    }

    fn members(&self, component: usize) -> &[u32] {
        if self.is_own { &self.local } else { self.components.vertices(component) }
    }
}

/// What all components share.
struct Work<'a, const D: usize> {
    /// The values are the edges' wanted lengths.
    rows: Adjacency<'a>,
    numbering: Numbering<'a>,
    groups: Option<&'a [u32]>,
    subgroups: Option<&'a [u32]>,
    given: Option<&'a Given<D>>,
    /// The typical edge's length in the result, and in the given positions.
    unit: f64,
    given_unit: f64,
    options: &'a Options,
    method: Method,
    control: &'a Control<'a>,
}

impl<const D: usize> Work<'_, D> {
    fn piece(&self, component: usize) -> Piece<D> {
        let members = self.numbering.members(component);
        let copy =
            (!self.numbering.is_own).then(|| Rows::of_component(self.rows, members, &self.numbering.local));
        let rows = copy.as_ref().map_or(self.rows, Rows::view);
        let groups = self.groups.and_then(|groups| groups_within(members, groups));
        let subgroups = self.subgroups.filter(|_| groups.is_some());
        let subgroups: Option<Vec<u32>> =
            subgroups.map(|all| members.par_iter().map(|&v| all[v as usize]).collect());
        let n = self.rows.vertex_count();
        let mut job = Job {
            control: self.control,
            method: self.method,
            iterations: self.options.iterations,
            theta: self.options.theta.map(|theta| theta as f32),
            graph_size: n,
            share: members.len() as f64 / n as f64,
            groups: groups.as_deref(),
            subgroups: subgroups.as_deref(),
            trace: Vec::new(),
        };
        let vertices = members.iter().map(|&v| v as usize);
        let (points, origin) =
            match self.given.filter(|given| vertices.clone().any(|v| given.roles[v] != Role::Free)) {
                Some(given) => {
                    let frame = Frame { origin: given.centre_and_spread(vertices).0, unit: self.given_unit };
                    let rescale = self.options.spring_length.is_none();
                    let points = anchored::lay_out(rows, members, given, frame, rescale, &mut job);
                    (points, Some(frame.origin.map(|c| c * (self.unit / self.given_unit))))
                }
                None => {
                    let mut points = turned(methods::lay_out(rows, &mut job));
                    separate(&mut points, 1e-3, self.control.seed, |_| true);
                    (points, None)
                }
            };
        let trace = if component == 0 { job.trace } else { Vec::new() };
        Piece { points, edge_count: rows.entries().len() / 2, scale: 1.0, origin, trace }
    }

    fn assemble(&self, pieces: &[Piece<D>]) -> Vec<[f64; D]> {
        let members = || self.numbering.members(0);
        let local = |v: &u32| self.numbering.local[*v as usize] as usize;
        let neighbours_in_first = |u: usize| self.rows.neighbours(members()[u] as usize).iter().map(local);
        let origins = arrange::origins(pieces, neighbours_in_first, self.unit);
        let mut points = vec![[0.0; D]; self.rows.vertex_count()];
        for (component, (piece, origin)) in pieces.iter().zip(origins).enumerate() {
            let frame = Frame { origin, unit: self.unit * piece.scale };
            for (&v, &point) in self.numbering.members(component).iter().zip(&piece.points) {
                points[v as usize] = frame.outward(point);
            }
        }
        points
    }
}

/// The groups of a component's `members`, numbered from 0; none if they are all in one.
fn groups_within(members: &[u32], groups: &[u32]) -> Option<Vec<u32>> {
    let group = |&v: &u32| groups[v as usize];
    if members.iter().all(|v| group(v) == group(&members[0])) {
        return None;
    }
    let mut known: Vec<u32> = members.par_iter().map(group).collect();
    known.par_sort_unstable();
    known.dedup();
    Some(members.par_iter().map(|v| known.partition_point(|&other| other < group(v)) as u32).collect())
}

/// Centres a picture and lays it along x, as screens and pages are wider than high.
fn turned<const D: usize>(points: Vec<[f32; D]>) -> Vec<[f32; D]> {
    match Positions::new(D, points.as_flattened().iter().map(|&c| c.into()).collect()) {
        Ok(positions) => {
            positions.along_principal_axes().points().map(|p| std::array::from_fn(|k| p[k] as f32)).collect()
        }
        Err(_) => points,
    }
}
