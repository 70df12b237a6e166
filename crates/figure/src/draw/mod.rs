//! From a document to its drawing: the method, the groups, and room for the shapes.

mod groups;
mod layers;
mod names;
mod ranks;
mod room;
mod settings;
pub(crate) mod spacing;
mod ways;

use batchlayout_forces::{self as forces, Layout, Options, Run, Simd};
use batchlayout_graph::clock::Instant;
use batchlayout_graph::watch::{self, Step};
use batchlayout_model::{Detail, Document, Drawing, Graph, Level, Placement, Positions};
pub use groups::{community_column, find_communities, name_groups};
pub use names::{COMMUNITY, NAME_OF_COMMUNITY};
pub use settings::{Grouping, Layering, Naming, Settings};

use crate::plan::Plan;
use crate::{Error, Subject};

/// Takes what the user should know, as soon as it is known.
pub type Notes<'a> = &'a (dyn Fn(Level, String) + Sync);

/// How a new layout came about.
#[derive(Debug, Clone)]
pub struct Account {
    /// What the method did.
    pub run: Run,
    /// Why it was that method.
    pub reason: Reason,
    /// When the layout started and ended.
    pub span: [Instant; 2],
}

/// Why a layout is by forces or in layers.
#[derive(Debug, Clone)]
pub enum Reason {
    /// It is by forces.
    Forces {
        /// What spoke against layers, if those were tried.
        against_layers: Option<String>,
    },
    /// It is in layers.
    Layers {
        /// Why they were chosen, unless they were asked for.
        why: Option<&'static str>,
        /// The number of edges that run against the flow.
        turned: usize,
    },
}

/// Draws a document. It is laid out unless it comes with a layout, and then the account is `None`.
///
/// A layout by forces that is cancelled has every vertex placed, and is returned as it is.
pub fn draw(
    document: Document,
    settings: &Settings,
    notes: Notes,
) -> Result<(Drawing, Option<Account>), Error> {
    let mut drawing = unplaced(document)?;
    let started = Instant::now();
    let account = match drawing.document.placements.layout.take() {
        Some(given) => {
            drawing.positions = with_pins(given, drawing.document.placements.pins.as_ref())?;
            None
        }
        None => {
            let reason = layers::choose(&mut drawing, settings, notes)?;
            let run = match reason {
                Reason::Layers { .. } => {
                    Run::of_layers(settings.simd.unwrap_or_else(Simd::detect), started.elapsed())
                }
                Reason::Forces { .. } => by_forces(&mut drawing, settings, forces::layout, notes)?,
            };
            Some(Account { run, reason, span: [started, Instant::now()] })
        }
    };
    let run = account.as_ref().map(|account| &account.run);
    match watch::stoppable(|| complete(&mut drawing, run, settings)) {
        Err(stop) if watch::has_wound_up() => {
            notes(Level::Warning, format!("{stop}, so the layout is as it was before that"))
        }
        completed => completed??,
    }
    Ok((drawing, account))
}

/// Draws a graph that has no sizes, directions or nested groups as [`draw`] does, by [flat forces](forces::flat_layout).
/// Its groups get no attributes. A program that draws in no other way links nothing of shapes, layers or routes.
pub fn draw_flat(
    document: Document,
    settings: &Settings,
    notes: Notes,
) -> Result<(Drawing, Option<Account>), Error> {
    let (mut drawing, started) = (unplaced(document)?, Instant::now());
    let run = by_forces(&mut drawing, settings, forces::flat_layout, notes)?;
    let reason = Reason::Forces { against_layers: None };
    Ok((drawing, Some(Account { run, reason, span: [started, Instant::now()] })))
}

/// Makes a drawing that has its pins, and as yet no positions. A new layout also takes the pins that its file asks for.
fn unplaced(mut document: Document) -> Result<Drawing, Error> {
    let placements = &mut document.placements;
    if placements.layout.is_none() && placements.pins.is_none() {
        placements.pins = document.hints.pins();
    }
    let pinned = Vec::from_iter(placements.pins.iter().flat_map(Placement::iter).map(|(v, _)| v as u32));
    let has_pins = placements.pins.is_some();
    let mut drawing = Drawing::new(document, Positions::new(2, Vec::new())?);
    (drawing.pinned, drawing.has_units) = (pinned, has_pins);
    Ok(drawing)
}

/// Moves the pinned vertices of a given layout to where their pins say.
fn with_pins(positions: Positions, pins: Option<&Placement>) -> Result<Positions, Error> {
    let dimensions = positions.dimensions();
    let mut coordinates = positions.into_coordinates();
    for (v, pin) in pins.into_iter().flat_map(Placement::iter) {
        let point = coordinates.chunks_mut(dimensions).nth(v);
        let point = point.ok_or_else(|| Error::Values(format!("the graph has no vertex {v} to pin")))?;
        point.iter_mut().zip(pin).for_each(|(own, pinned)| *own = *pinned);
    }
    Ok(Positions::new(dimensions, coordinates)?)
}

/// Tells whether a new layout follows the lengths that its file gives the edges.
fn takes_own_lengths(document: &Document, settings: &Settings) -> bool {
    document.hints.has_lengths() && !settings.uses_edge_values
}

/// Tells whether the scale of a new layout means anything.
fn has_units(document: &Document, settings: &Settings) -> bool {
    let placements = &document.placements;
    settings.fixes_units
        || placements.start.is_some()
        || placements.pins.is_some()
        || takes_own_lengths(document, settings)
}

fn by_forces(
    drawing: &mut Drawing,
    settings: &Settings,
    lay_out: fn(&Graph, &Options) -> Result<Layout, forces::Error>,
    notes: Notes,
) -> Result<Run, Error> {
    let document = &drawing.document;
    let (start, all) = (document.placements.start.clone(), document.vertices.len());
    if let Some(placed) = start.as_ref().map(|start| start.iter().len()).filter(|&placed| placed < all) {
        notes(
            Level::Hint,
            format!("the start places {placed} of {all} vertices; the others begin near their neighbours"),
        );
    }
    let options = settings.forces.clone().group_by(groups::for_forces(document, settings)?);
    let options = options
        .start(start)
        .pins(document.placements.pins.clone())
        .progress(|done| watch::reached_share(done.fraction));
    let with_lengths = takes_own_lengths(document, settings)
        .then(|| document.hints.with_lengths(&document.graph))
        .transpose()?;
    let options = if with_lengths.is_some() { options.edge_lengths(true) } else { options };
    // A stop that comes before this has nothing to save.
    watch::checkpoint();
    let layout = watch::winding_up(|| {
        watch::begin(Step::Layout);
        lay_out(with_lengths.as_ref().unwrap_or(&document.graph), &options)
    });
    let (positions, run) = layout?.into_parts();
    (drawing.positions, drawing.may_nudge) = (positions, true);
    drawing.has_units |= with_lengths.is_some();
    Ok(run)
}

/// Adds the groups, the room for the shapes, and any bundles.
fn complete(drawing: &mut Drawing, run: Option<&Run>, settings: &Settings) -> Result<(), Error> {
    groups::show(drawing, run, settings)?;
    if drawing.layers.is_none() {
        room::make(drawing, run, settings)?;
    }
    if settings.keeps_bundles && settings.style.bundles == Some(true) {
        let plan = Plan::without_shapes(
            Subject::of(&drawing.document, Detail::Whole),
            &settings.style.for_drawing(drawing),
        )?;
        drawing.ways = ways::bundled(&plan, &drawing.positions)?;
    }
    Ok(())
}
