//! A drawing's boxes, routes and bundles.

use batchlayout_graph::geometry::Point;
use batchlayout_graph::ranking::Guide;
use batchlayout_model::drawing::{GroupBox, Route, Way};

use crate::edges::{self, Link};
use crate::plan::{Placing, Plan, Routing};
use crate::{Error, Positions};

/// The length of Graphviz's arrowhead, in points.
const ARROW: f32 = 10.0;

/// A plan's y runs downwards, and a drawing's upwards.
fn flipped([x, y]: Point) -> Point {
    [x, -y]
}

fn upside_down(positions: &Positions) -> Vec<Point> {
    positions.points().map(|point| flipped([point[0], point[1]])).collect()
}

/// Finds each group's box in a 2D layout. The list is empty if the groups get none.
pub(super) fn boxes(plan: &Plan, positions: &Positions) -> Vec<Option<GroupBox>> {
    if !plan.has_boxes() {
        return Vec::new();
    }
    let points = upside_down(positions);
    plan.boxes(&plan.covered(&points), &plan.roomy(&points))
        .iter()
        .map(|own| own.map(|own| own.mapped(flipped)))
        .collect()
}

/// Routes each edge of a 2D layout in which nothing overlaps.
pub(super) fn routed(
    plan: &Plan,
    positions: &Positions,
    boxes: &[Option<GroupBox>],
    guides: &[Guide],
) -> Vec<Way> {
    let links = plan.links.list.as_deref().unwrap_or_default();
    let placing = Placing {
        points: &upside_down(positions),
        labels: &[],
        boxes: &Vec::from_iter(boxes.iter().map(|own| own.map(|own| own.mapped(flipped)))),
        bounds: None,
        guides: &Vec::from_iter(guides.iter().map(|guide| guide.mapped(flipped))),
    };
    let routes = plan.routes(links, placing, Routing::Around).into_iter().enumerate();
    routes
        .map(|(edge, route)| {
            way(plan, edge, &links[edge], route.map(|route| route.mapped(1.0, flipped)), positions)
        })
        .collect()
}

fn way(plan: &Plan, edge: usize, link: &Link, route: Option<Route>, positions: &Positions) -> Way {
    let ends = link.ends.map(|v| v as usize);
    let centres = ends.map(|v| [0, 1].map(|k| positions.point(v)[k]));
    let Some(drawn) = route.as_ref().filter(|route| !route.curves().is_empty()) else {
        return Way { points: centres.into(), route, ..Way::default() };
    };
    let points =
        match [0, 1].map(|end| Some(centres[end]).filter(|_| plan.port(edge, end, ends[end]).is_none())) {
            [Some(source), Some(target)] if drawn.is_straight() => vec![source, target],
            [source, target] => source.into_iter().chain(drawn.points()).chain(target).collect(),
        };
    let heads = plan
        .arrows(edge, link)
        .map(|arrow| Some(f64::from(ARROW * arrow?.length()).min(0.45 * drawn.length())));
    let has_own_label =
        plan.subject.edge_attribute("label").is_some_and(|labels| !labels.get(edge).is_empty());
    Way { points, route, heads, has_outer_label: !has_own_label && plan.style.edge_label_by.is_none() }
}

/// Gathers the edges of a 2D layout in bundles: between its groups if those lie apart, and otherwise along paths.
pub(super) fn bundled(plan: &Plan, positions: &Positions) -> Result<Vec<Way>, Error> {
    let points: Vec<Point> = positions.points().map(|point| [point[0], point[1]]).collect();
    let ends = edges::ends(&plan.subject);
    let ways = match plan.islands(&points) {
        Some(islands) => {
            let mut ways: Vec<Vec<_>> =
                ends.iter().map(|ends| ends.map(|v| points[v as usize]).into()).collect();
            islands.ways(&ends, &points, |_, _| true).into_iter().for_each(|(edge, _, way)| ways[edge] = way);
            ways
        }
        None => batchlayout_routing::bundle(&points, &ends)?,
    };
    Ok(ways.into_iter().map(|points| Way { points, ..Way::default() }).collect())
}
