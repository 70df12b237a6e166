//! The scene as the viewer takes it. `viewer/src/unpack.js` describes each field.

use batchlayout_figure::Scene;
use batchlayout_figure::edges::{self, Link};
use batchlayout_model::TextColumn;
use batchlayout_model::look::Dash;
use serde_json::{Value, json};

use super::packing::{items, step, steps, words};
use super::{attributes, diagram};
use crate::markup::css;

pub(super) fn of(scene: &Scene, communities: Option<&TextColumn>) -> Value {
    let viewport = &scene.viewport;
    let vertices = scene.subject.vertices;
    let n = vertices.len();
    let [top, bottom] = scene.rows;
    let middle = [viewport.width as f32 / 2.0, (top + bottom) / 2.0];
    let axes = || {
        let mut axes = Vec::from(
            [0, 1].map(|k| words(viewport.points.iter().map(|point| (point[k] - middle[k]).to_bits()))),
        );
        axes.extend(viewport.depths.iter().map(|depths| words(depths.iter().map(|depth| depth.to_bits()))));
        axes
    };
    let ((axes, attributes), edges) =
        rayon::join(|| rayon::join(axes, || attributes::of_vertices(scene, communities)), || of_edges(scene));
    let label = |v: usize| scene.label_of(v);
    let may_have_labels = vertices.attributes().next().is_some();
    let has_labels = may_have_labels && (0..n).any(|v| label(v) != vertices.id(v));
    let unit = 1.0 / viewport.pixels_per_unit;
    let mut data = json!({
        "origin": [scene.origin[0] + unit * f64::from(middle[0]), scene.origin[1] - unit * f64::from(middle[1]), unit],
        "groupNames": items(attributes.group_names),
        "size": [viewport.width as f32, bottom - top],
        "heading": scene.style.heading.as_deref().unwrap_or_default(),
        "caption": scene.style.caption.as_deref().unwrap_or_default(),
        "showsLegend": !scene.style.hides_legend,
        "edgeOpacity": scene.style.edge_opacity,
        "paper": css(scene.theme.paper),
        "text": scene.theme.text,
        "transparent": scene.theme.is_transparent,
        "showsLabels": scene.style.labels != Some(0),
        "showsEdges": !scene.style.hides_edges,
        "isNamed": scene.shapes.label_count > 0,
        "fontSize": scene.shapes.font_size,
        "lineWidth": scene.line_width,
        "axes": axes,
        "ids": vertices.number(0).map_or_else(|| items((0..n).map(|v| vertices.id(v))), Value::from),
        "labels": has_labels.then(|| items((0..n).map(label))),
        "ranked": steps(scene.ranked()),
        "marks": marks(scene),
        "columns": attributes.columns,
        "community": attributes.community.map_or(-1, |place| place as i64),
        "codings": attributes.codings,
        "edges": edges,
        "backdrop": diagram::backdrop(scene, middle),
        "overview": diagram::overview(scene, middle),
        "diagram": diagram::of(scene, middle),
    });
    // Otherwise the keys' order follows a feature of serde_json, which any crate in the program may turn on.
    data.sort_all_objects();
    data
}

fn marks(scene: &Scene) -> Value {
    let side = |placed: &batchlayout_figure::Placed| {
        let v = scene.shapes.labels[placed.label].vertex;
        let at = scene.viewport.points[v as usize];
        let [across, down] =
            [0, 1].map(|k| i32::from(placed.area[0][k] > at[k]) - i32::from(placed.area[1][k] < at[k]));
        json!([v, across, down])
    };
    let halves =
        [0, 1].map(|k| words(scene.shapes.marks.iter().map(|mark| (4.0 * mark.half[k]).round() as u32)));
    json!({
        "halves": halves,
        "forms": words(scene.shapes.marks.iter().map(|mark| mark.form as u32)),
        "isSized": scene.shapes.has_sized_marks || scene.style.vertex_size.is_some(),
        "isByDegree": scene.is_sized_by_degree(),
        "key": scene.size_key.as_ref().map(|(title, ends)| json!({ "title": title, "ends": ends })),
        "cards": scene.has_cards().then(|| diagram::cards(scene)),
        "sides": items(scene.placed.iter().map(side)),
    })
}

fn of_edges(scene: &Scene) -> Value {
    let subject = &scene.subject;
    let ends = edges::ends(subject);
    let is_directed = |edge: usize| subject.edges.as_ref().is_some_and(|edges| edges.is_directed(edge));
    let link = |edge: usize| match &scene.links.list {
        Some(links) => links[edge],
        None => Link { heads: [false, is_directed(edge)], ..Link::plain(ends[edge]) },
    };
    let each = |word: &dyn Fn(usize, Link) -> u32| words((0..ends.len()).map(|edge| word(edge, link(edge))));
    let flags = |edge: usize, link: Link| {
        let [tail, head] = link.heads;
        let bits = [
            is_directed(edge),
            tail,
            head,
            link.dash == Dash::Dashed,
            link.dash == Dash::Dotted,
            link.is_hidden,
            scene.is_bundled(&link),
        ];
        bits.into_iter().enumerate().map(|(place, bit)| u32::from(bit) << place).sum()
    };
    json!({
        "sources": steps(ends.iter().map(|ends| ends[0])),
        "targets": words(ends.iter().map(|&[source, target]| step(source, target))),
        "flags": each(&flags),
        "widths": each(&|_, link| (16.0 * link.width).round() as u32),
        "strengths": each(&|_, link| link.strength.map_or(0, |strength| 1 + (254.0 * strength) as u32)),
        "lanes": each(&|_, link| link.lane[0].min(0xfffe) | link.lane[1].min(0xffff) << 16),
        "shades": each(&|_, link| scene.link_shade(&link).into()),
        "haveOwnColours": !ends.is_empty() && link(0).shade.is_some(),
        "colourKey": scene.links.colour_key.as_ref().map(attributes::key),
        "widthKey": scene.links.widths.as_ref().map(|widths| json!({ "title": widths.title, "ends": widths.ends })),
        "columns": attributes::of_edges(scene),
    })
}
