//! Laying out each component alone, at one scale, and putting the pictures side by side.

mod align;
mod anchored;
mod pack;

use batchlayout_graph::Adjacency;
use batchlayout_init::separate;
use rayon::prelude::*;

use crate::control::Control;
use crate::given::{Frame, Given, Role};
use crate::methods;
use crate::outcome::Run;
use crate::parts::job::Job;
use crate::parts::rows::Rows;
use crate::{Components, Graph, Iteration, Method, Options, Positions};
use pack::Extent;

/// A connected graph with this many entries is laid out in its own numbering. Renumbering breadth-first
/// makes the work more local, but the copy would double the memory.
const TOO_LARGE_TO_COPY: usize = 1 << 25;

/// One component's picture, in units of the typical edge.
struct Piece<const D: usize> {
    points: Vec<[f32; D]>,
    /// Where given positions hold it. Other pieces are packed.
    origin: Option<[f64; D]>,
    trace: Vec<Iteration>,
}

/// The values of `lengths` are the edges' wanted lengths.
pub(crate) fn lay_out<const D: usize>(
    graph: &Graph,
    lengths: Adjacency,
    given: Option<&Given<D>>,
    options: &Options,
    method: Method,
    control: &Control,
) -> (Vec<[f64; D]>, Run) {
    let n = graph.vertex_count();
    let components = Components::of(graph);
    let in_place = components.count() == 1 && lengths.entries().len() >= TOO_LARGE_TO_COPY;
    let mut local: Vec<u32> = (0..n as u32).collect();
    if !in_place {
        for members in components.iter() {
            for (&v, number) in members.iter().zip(0..) {
                local[v as usize] = number;
            }
        }
    }
    let members = |component: usize| if in_place { &local } else { components.vertices(component) };

    let implied = given.and_then(|given| given.edge_length(lengths));
    let unit = options.spring_length.or(implied).unwrap_or(1.0);
    // A start alone is rescaled to a chosen spring length; pins stay where they are.
    let given_unit = implied.filter(|_| given.is_some_and(|given| !given.has(Role::Pinned))).unwrap_or(unit);

    let lay_out_piece = |component: usize| {
        let members = members(component);
        let copy = (!in_place).then(|| Rows::of_component(lengths, members, &local));
        let rows = copy.as_ref().map_or(lengths, Rows::view);
        let mut job = Job {
            control,
            method,
            iterations: options.iterations,
            theta: options.theta.map(|theta| theta as f32),
            graph_size: n,
            share: members.len() as f64 / n as f64,
            trace: Vec::new(),
        };
        let (points, origin) = match given
            .filter(|given| members.iter().any(|&v| given.roles[v as usize] != Role::Free))
        {
            Some(given) => {
                let frame = Frame {
                    origin: given.centre_and_spread(members.iter().map(|&v| v as usize)).0,
                    unit: given_unit,
                };
                let points =
                    anchored::lay_out(rows, members, given, frame, options.spring_length.is_none(), &mut job);
                (points, Some(frame.origin.map(|c| c * (unit / given_unit))))
            }
            None => {
                let mut points = turned(methods::lay_out(rows, &mut job));
                separate(&mut points, 1e-3, control.seed, |_| true);
                (points, None)
            }
        };
        Piece { points, origin, trace: if component == 0 { job.trace } else { Vec::new() } }
    };
    let mut pieces: Vec<Piece<D>> = (0..components.count()).into_par_iter().map(lay_out_piece).collect();

    let origins = origins(&pieces, unit);
    let mut points = vec![[0.0; D]; n];
    for (component, (piece, origin)) in pieces.iter().zip(origins).enumerate() {
        let frame = Frame { origin, unit };
        for (&v, &point) in members(component).iter().zip(&piece.points) {
            points[v as usize] = frame.outward(point);
        }
    }
    let trace = pieces.first_mut().map(|piece| std::mem::take(&mut piece.trace)).unwrap_or_default();
    (points, Run { trace, ..Run::default() })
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

/// Where each piece's own origin goes: held pieces stay, and the others are packed, to their right if any.
fn origins<const D: usize>(pieces: &[Piece<D>], unit: f64) -> Vec<[f64; D]> {
    let extent = |piece: &Piece<D>| Extent::around(piece.points.iter().map(|p| [p[0].into(), p[1].into()]));
    let extents: Vec<Extent> = pieces.iter().filter(|piece| piece.origin.is_none()).map(extent).collect();
    let largest = pieces.iter().find(|piece| piece.origin.is_none()).map_or(1, |piece| piece.points.len());
    let (shifts, packed) = pack::shelves(&extents, largest);

    let held: Vec<_> =
        pieces.iter().filter_map(|piece| Some((piece, Frame { origin: piece.origin?, unit }))).collect();
    let mut base = held.first().map_or([0.0; D], |(_, frame)| frame.origin);
    if !held.is_empty() {
        let points =
            held.iter().flat_map(|(piece, frame)| piece.points.iter().map(|&point| frame.outward(point)));
        let taken = Extent::around(points.map(|p| [p[0], p[1]]));
        base[0] = taken.high[0] + unit * (pack::GAP + packed[0] / 2.0);
        base[1] = taken.low[1] / 2.0 + taken.high[1] / 2.0;
    }
    let mut shifts = shifts.into_iter();
    let mut next_packed = || {
        let shift = shifts.next().unwrap_or_default();
        std::array::from_fn(|axis| base[axis] + unit * shift.get(axis).unwrap_or(&0.0))
    };
    pieces.iter().map(|piece| piece.origin.unwrap_or_else(&mut next_packed)).collect()
}
