//! Whether a document is drawn in layers, and that drawing.

use std::sync::Arc;

use batchlayout_forces::{Method, check_memory, depths, oriented, relative_weights};
use batchlayout_graph::geometry::{area_of, size_of_area};
use batchlayout_graph::ranking::NamedRanks;
use batchlayout_graph::watch::{self, Step};
use batchlayout_layers::{Details, Edge, Layers, Layout};
use batchlayout_model::drawing::{self};
use batchlayout_model::look::at;
use batchlayout_model::{Detail, Document, Drawing, GivenEdges, Level};

use super::{Layering, Notes, Reason, Settings, ranks, ways};
use crate::edges::{self, chosen_labels};
use crate::plan::{Footprint, Plan};
use crate::{ColorBy, Error, Positions, Style, Subject};

/// Layers are chosen unasked for at most so many vertices and edges.
const MOST_CHOSEN: [usize; 2] = [500, 1500];
/// They are chosen only if fewer than one in so many edges must be turned.
const EDGES_FOR_A_TURN: usize = 10;
/// They are readable with at most so many crossings for each edge, if they fit so many points or are no thinner than that ratio.
const MOST_CROSSINGS: f64 = 1.0;
const PAGE: f64 = 2000.0;
const THINNEST: f64 = 8.0;
/// Neighbours in a rank keep so many ems between them.
const GAP: f64 = 1.1;

/// Draws the document in layers if those are asked for or suit it. Otherwise it leaves the drawing as it is.
pub(super) fn choose(drawing: &mut Drawing, settings: &Settings, notes: Notes) -> Result<Reason, Error> {
    let document = &drawing.document;
    let given = document.edges_for(Detail::Layout);
    let edge_count = given.map_or(0, |edges| edges.ends.len());
    let is_small = document.vertices.len() <= MOST_CHOSEN[0] && edge_count <= MOST_CHOSEN[1];
    let suits = |edges: &GivenEdges| {
        is_small && document.graph.edge_count() > 0 && (0..edge_count).all(|edge| edges.is_directed(edge))
    };
    let is_wanted = document.hints.wants_layers().filter(|_| !settings.is_collapsed);
    let why = match (settings.layering, given, is_wanted) {
        (Layering::Always, ..) => None,
        (Layering::WhereTheySuit, Some(_), Some(true)) => Some("as the file asks for them"),
        (Layering::WhereTheySuit, Some(edges), None) if suits(edges) => Some("as the edges have a direction"),
        _ => return Ok(Reason::Forces { against_layers: None }),
    };

    watch::begin(Step::Layout);
    check_memory(&document.graph, &settings.forces, Method::Layers)?;
    let flow = settings.flow.or(document.hints.flow).unwrap_or_default();
    let ranks = settings.layer_by.as_deref().map(|name| named_ranks(document, name, notes)).transpose()?;
    // Colours may show communities that have yet to be found, and no size depends on them.
    let style = Style {
        flow: Some(flow),
        color_by: Some(ColorBy::None),
        color_range: None,
        ..settings.style.for_drawing(drawing)
    };
    let plan = match Plan::for_drawing(Subject::of(document, Detail::Layout), &style) {
        // Faulty sizes are an error only for an output that shows them.
        Err(_) if why.is_some() => return Ok(Reason::Forces { against_layers: None }),
        plan => plan?,
    };
    let layout = lay_out(&plan, document, ranks.as_deref(), settings)?;
    if let Some(fault) = fault(&layout, edge_count).filter(|_| why.is_some() && is_wanted.is_none()) {
        return Ok(Reason::Forces { against_layers: Some(fault) });
    }
    if let count @ 1.. = layout.contradicted() {
        notes(
            Level::Warning,
            format!("the file's ranks put {count} vertices both first and last; they come first"),
        );
    }
    if document.hints.has_pins_or_lengths() {
        notes(Level::Note, "layers do not honour the file's pins and lengths".into());
    }

    drawing.positions = Positions::new(2, layout.centres().as_flattened().into())?;
    drawing.boxes = ways::boxes(&plan, &drawing.positions);
    if style.routes == Some(true) {
        drawing.ways = ways::routed(&plan, &drawing.positions, &drawing.boxes, layout.guides());
        drawing.chosen_labels = chosen_labels(&plan.subject, &style)?;
    }
    drawing.layers = Some(drawing::Layers { flow, ranks, guides: layout.guides().into() });
    (drawing.shapes, drawing.has_units) = (Some(plan.shapes), true);
    Ok(Reason::Layers { why, turned: layout.turned() })
}

/// Says what makes a drawing worse than one by forces.
fn fault(layout: &Layout, edges: usize) -> Option<String> {
    let [width, height] = size_of_area(area_of(layout.centres().iter().copied()));
    let crossings = layout.crossings().unwrap_or(0);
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
    plan: &Plan,
    document: &Document,
    ranks: Option<&NamedRanks>,
    settings: &Settings,
) -> Result<Layout, Error> {
    let around_the_vertex = |own: &Footprint| [0, 1].map(|k| own.size[k] + 2.0 * own.offset[k].abs());
    let [sizes, rooms] = [plan.bare_footprints(), plan.footprints()]
        .map(|all| Vec::from_iter(all.iter().map(around_the_vertex)));
    let (nesting, trims) = plan.boxed_groups();
    let details = Details {
        rooms: &rooms,
        nesting,
        trims: &trims,
        rules: if ranks.is_some() { &[] } else { &document.hints.rank_rules },
        ranks: ranks.map_or(&[], |ranks| &ranks.of_vertices),
    };
    let layers =
        Layers::new(GAP * f64::from(plan.shapes.font_size)).flow(plan.style.flow.unwrap_or_default());
    Ok(layers.seed(settings.seed).bends(plan.is_routed()).lay_out_with(
        &sizes,
        &edges_of(plan, document),
        details,
    )?)
}

fn edges_of(plan: &Plan, document: &Document) -> Vec<Edge> {
    let (graph, given) = (&document.graph, plan.subject.edges);
    let weight = plan.style.weights.then(|| relative_weights(graph));
    let depths = (!given.is_some_and(GivenEdges::is_oriented)).then(|| depths(graph));
    let keeps_orientation = document.hints.wants_layers() == Some(true);
    let edge = |(number, ends): (usize, [u32; 2])| {
        let port = |end: usize| {
            let v = ends[end] as usize;
            let port = plan.port(number, end, v)?;
            let (centre, half) = port.field.unwrap_or(([0.0; 2], plan.shapes.marks[v].half.map(f64::from)));
            let [x, y] = [0, 1].map(|k| centre[k] + 0.9 * half[k] * port.side.unwrap_or_default()[k]);
            Some([x, -y])
        };
        let ranking = given.and(at(&plan.look.edges.rankings, number)).unwrap_or_default();
        let is_directed = keeps_orientation || given.is_some_and(|edges| edges.is_directed(number));
        let edge = match &depths {
            Some(depths) => oriented(ends, depths),
            None => Edge::new(ends[0], ends[1])
                .directed(is_directed)
                .span(ranking.span)
                .constrains(ranking.constrains),
        };
        edge.weight(weight.as_ref().map_or(ranking.weight.into(), |weight| weight(ends)).min(1e6))
            .label(plan.edge_label_sizes(number)[2].map(|size| size.map(f64::from)))
            .ports([0, 1].map(port))
            .seen(!plan.links.list.as_ref().is_some_and(|links| links[number].is_hidden))
    };
    edges::ends(&plan.subject).into_iter().enumerate().map(edge).collect()
}

fn named_ranks(document: &Document, name: &str, notes: Notes) -> Result<Arc<NamedRanks>, Error> {
    let (column, all) = (document.vertices.required_attribute(name)?, document.vertices.len());
    let (ranks, lacking) = ranks::of(column, all, document.edges.as_ref().map_or(&[], GivenEdges::ends));
    if lacking > 0 && lacking == all {
        return Err(Error::Values(format!("no vertex has a value for {name:?}, which `layer_by` names")));
    }
    if lacking > 0 {
        notes(
            Level::Warning,
            format!("{lacking} of {all} vertices have no {name:?}, and get the last layer"),
        );
    }
    Ok(ranks.into())
}
