//! The scene's own shapes and text, for the viewer to draw as they are. `viewer/src/diagram.js` describes them.

use batchlayout_figure::items::{Item, Paint};
use batchlayout_figure::{Place, Point, Scene};
use serde_json::{Value, json};

use super::packing::{items, words};
use crate::markup::css;
use crate::svg::{path_data, tenths};

fn paint(paint: Paint) -> String {
    format!("{}{:02x}", css(paint.colour), (255.0 * paint.opacity).round() as u8)
}

/// Packs items in tenths of a pixel from an `origin`.
fn packed(all: &[Item], origin: Point) -> Value {
    let from_origin = |point: Point| [0, 1].map(|k| point[k] - origin[k]);
    let item = |item: &Item| match item {
        Item::Shape { outline, fill, stroke } => json!({
            "path": path_data(&Vec::from_iter(outline.steps().into_iter().map(|step| step.mapped(from_origin)))),
            "fill": fill.map(paint),
            "stroke": stroke.map(|pen| paint(pen.paint)),
            "width": stroke.map_or(0, |pen| tenths(pen.width)),
            "dash": stroke.and_then(|pen| pen.pattern()).map_or(Vec::new(), |pattern| pattern.map(tenths).into()),
        }),
        Item::Text(text) => json!({
            "text": text.line.text,
            "at": from_origin([text.at[0] + text.size * text.line.width / 2.0, text.at[1]]).map(tenths),
            "size": tenths(text.size),
            "width": tenths(text.size * text.line.width),
            "fill": css(text.colour),
            "stroke": text.halo.map(paint),
        }),
        Item::Link { .. } => Value::Null,
    };
    all.iter().flat_map(Item::parts).map(item).collect()
}

/// What lies behind the graph, and the names of its ranks. The viewer places the names of regions itself.
pub(super) fn backdrop(scene: &Scene, middle: Point) -> Value {
    let names = if scene.style.named_ranks.is_some() { &scene.names[..] } else { &[] };
    items([packed(&scene.backdrop, middle), packed(names, middle)])
}

/// What is drawn in place of the bundled edges, the regions, and the highlighted vertices.
pub(super) fn overview(scene: &Scene, middle: Point) -> Value {
    /// More would make a frame slow.
    const MOST_STRANDS: usize = 3000;
    let region = |place: &Place| {
        json!({
            "name": place.name,
            "colour": css(place.colour),
            "centre": ([0, 1].map(|k| (place.centre[k] - middle[k]).round())),
            "bounds": ([0, 1, 2, 3].map(|k| (place.bounds[k / 2][k % 2] - middle[k % 2]).round())),
            "share": place.share,
        })
    };
    json!({
        "regions": items(scene.regions.iter().map(region)),
        "strands": packed(&scene.strand_items(MOST_STRANDS), middle),
        "highlighted": words(scene.style.highlighted.iter().copied()),
        "fading": if scene.has_cards() { 1.0 } else { scene.fading },
        "isAMap": scene.style.named_ranks.is_none(),
    })
}

/// Each from its own centre.
pub(super) fn cards(scene: &Scene) -> Value {
    items(
        scene
            .viewport
            .points
            .iter()
            .enumerate()
            .map(|(v, &centre)| packed(&scene.card_items(v, true), centre)),
    )
}

/// `None` unless the edges' routes, their labels or boxes tie the marks to their sizes.
pub(super) fn of(scene: &Scene, middle: Point) -> Option<Value> {
    let links = scene.links.list.as_ref().filter(|_| scene.is_rigid())?;
    let edge = |(edge, route): (usize, &Option<_>)| {
        let Some(route) = route else { return json!({ "line": [], "label": [], "liesOnCards": false }) };
        json!({
            "line": packed(&scene.stroke(edge, &links[edge], route), middle),
            "label": packed(&scene.edge_label(edge, route), middle),
            "liesOnCards": scene.lies_on_cards(edge, &links[edge]),
        })
    };
    Some(json!({
        "boxes": items([packed(&scene.box_items(), middle), packed(&scene.title_items(), middle)]),
        "edges": items(scene.routes.iter().enumerate().map(edge)),
    }))
}
