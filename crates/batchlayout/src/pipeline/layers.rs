//! Whether a document is drawn in layers, and that drawing.

use std::sync::Arc;

use batchlayout_graph::look::{Guide, NamedRanks};

use super::document::Document;
use super::error::Error;
use super::groups::Groups;
use super::monitor::{Level, Monitor, Step, Stopping};
use super::ranks;
use super::request::{MOST_CHOSEN, attribute_name};
use crate::figure::{Figure, Layering};
use crate::{Method, Positions, layers, memory};

/// Layers are chosen unasked only if fewer than one in so many edges must be turned.
const EDGES_FOR_A_TURN: usize = 10;
/// They are readable with at most so many crossings for each edge, if they fit so many points or are no thinner than that ratio.
const MOST_CROSSINGS: f64 = 1.0;
const PAGE: f64 = 2000.0;
const THINNEST: f64 = 8.0;

/// How a drawing in layers came about.
pub(super) struct Layered {
    pub layering: Layering,
    pub guides: Vec<Guide>,
    pub turned: usize,
    /// Why they were chosen, unless an option asks for them.
    pub reason: Option<&'static str>,
}

pub(super) enum Choice {
    Layers(Positions, Layered),
    /// With the reason, if layers were tried.
    Forces(Option<String>),
}

pub(super) fn choose(document: &Document, monitor: &Monitor) -> Result<Choice, Error> {
    if !crate::extent::HAS_ALL_GEOMETRY {
        return Ok(Choice::Forces(None));
    }
    let values = &document.request.values;
    if values.asks_for_layers() {
        let (positions, layered, _) = lay_out(document, None, monitor)?;
        return Ok(Choice::Layers(positions, layered));
    }
    let Some(original) = document.file.original.as_ref().filter(|_| values.may_choose_layers()) else {
        return Ok(Choice::Forces(None));
    };
    let edges = original.ends().len();
    let is_small = document.vertices().len() <= MOST_CHOSEN[0] && edges <= MOST_CHOSEN[1];
    let suits =
        is_small && document.graph().edge_count() > 0 && (0..edges).all(|edge| original.is_directed(edge));
    let is_wanted = document.file.wishes.wants_layers().filter(|_| values.collapse != Some(true));
    if !is_wanted.unwrap_or(suits) {
        return Ok(Choice::Forces(None));
    }
    let reason =
        if is_wanted.is_some() { "as the file asks for them" } else { "as the edges have a direction" };
    // Layers need the file's sizes. Where those are faulty, only an output that needs them too should fail.
    let Ok((positions, layered, layout)) = lay_out(document, Some(reason), monitor) else {
        return Ok(Choice::Forces(None));
    };
    Ok(match fault(&layout, &positions, edges).filter(|_| is_wanted.is_none()) {
        Some(fault) => Choice::Forces(Some(fault)),
        None => Choice::Layers(positions, layered),
    })
}

/// What makes a drawing worse than one by forces.
fn fault(layout: &layers::Layout, positions: &Positions, edges: usize) -> Option<String> {
    let [width, height] = [0, 1].map(|axis| {
        let all = || positions.points().map(|point| point[axis]);
        all().fold(f64::MIN, f64::max) - all().fold(f64::MAX, f64::min)
    });
    let crossings = layout.crossings().unwrap_or(u64::MAX);
    if EDGES_FOR_A_TURN * layout.turned() >= edges {
        Some(format!("{} of {edges} edges would run against the flow", layout.turned()))
    } else if crossings as f64 > MOST_CROSSINGS * edges as f64 {
        Some(format!("{edges} edges would have about {crossings} crossings"))
    } else {
        let is_thin = width.max(height) > PAGE.max(THINNEST * width.min(height));
        is_thin.then(|| "the drawing would be long and thin".into())
    }
}

fn lay_out(
    document: &Document,
    reason: Option<&'static str>,
    monitor: &Monitor,
) -> Result<(Positions, Layered, layers::Layout), Error> {
    let (values, file) = (&document.request.values, &document.file);
    monitor.begin(Step::Layout, Stopping::AtOnce);
    memory::check(&file.graph, &values.layout_options(), Method::Layers).map_err(crate::Error::from)?;
    let ranks = values.layer_by.as_deref().map(|name| named_ranks(document, name, monitor)).transpose()?;
    let layering = Layering {
        flow: values.flow.or(file.wishes.flow).unwrap_or_default(),
        seed: values.seed.unwrap_or(1),
        rules: if ranks.is_some() { Vec::new() } else { file.wishes.rank_rules.clone() },
        ranks,
        uses_weights: values.uses_weights(),
        is_oriented: file.original.as_ref().is_some_and(crate::io::Original::is_oriented),
        keeps_orientation: file.wishes.wants_layers() == Some(true),
    };
    let style = Groups::default().style(values, &file.graph).layered(layering.flow, None);
    let (positions, layout) =
        Figure::new(document.subject_of_files(), &style).in_layers(&layering).map_err(Error::input)?;
    if layout.contradicted() > 0 {
        let count = layout.contradicted();
        monitor.note(
            Level::Warning,
            format!("the file's ranks put {count} vertices both first and last; they come first"),
        );
    }
    if file.wishes.has_pins_or_lengths() {
        monitor.note(Level::Note, "layers do not honour the file's pins and lengths");
    }
    let layered = Layered { layering, guides: layout.guides().into(), turned: layout.turned(), reason };
    Ok((positions, layered, layout))
}

fn named_ranks(document: &Document, name: &str, monitor: &Monitor) -> Result<Arc<NamedRanks>, Error> {
    let vertices = document.vertices();
    let column = vertices.required_attribute(attribute_name(name)).map_err(Error::input)?;
    let edges = document.file.original.as_ref().map_or(&[][..], |original| original.ends());
    let (ranks, lacking) = ranks::of(column, vertices.len(), edges);
    if lacking > 0 && lacking == vertices.len() {
        return Err(Error::input(format!("no vertex has a value for {name:?}, which `layer_by` names")));
    }
    if lacking > 0 {
        let all = vertices.len();
        monitor.note(
            Level::Warning,
            format!("{lacking} of {all} vertices have no {name:?}, and get the last layer"),
        );
    }
    Ok(ranks.into())
}
