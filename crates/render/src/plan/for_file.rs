//! A plan for what another tool will draw from a layout file: in points, and with the file's own sizes.

use batchlayout_graph::look::{Cards, FONT_SIZE, Form, Geometry, RoutedEdge, at};
use batchlayout_routing::Route;

use super::routes::Placing;
use super::{Plan, cards};
use crate::edges::{Link, chosen_labels};
use crate::marks::{Mark, filled_in};
use crate::{Error, Positions, Style, Subject};

/// Graphviz's, in points: an arrowhead's length, and a point's radius.
const ARROW: f32 = 10.0;
const POINT: f32 = 3.0;
/// In the units of sizes that hold no text, an em is at most this share of the median vertex's shorter side.
const EM_IN_SIDE: f32 = 0.7;

fn flipped([x, y]: [f64; 2]) -> [f64; 2] {
    [x, -y]
}

/// A plan's y runs downwards.
fn upside_down(positions: &Positions) -> Vec<[f64; 2]> {
    positions.points().map(|point| flipped([point[0], point[1]])).collect()
}

impl<'a> Plan<'a> {
    /// `None` if the file gives no sizes. With routes or layers there must be some, and then they are Graphviz's.
    pub fn for_file(subject: Subject<'a>, style: &Style) -> Result<Option<Self>, Error> {
        let look = subject.look().clone();
        let has_own = look.cards.is_some() || !look.sizes.is_empty();
        if style.routes != Some(true) && style.flow.is_none() && (!has_own || style.size_by.is_some()) {
            return Ok(None);
        }
        let mut plan = Self::unmarked(subject, style)?;
        let n = plan.subject.vertices.len();
        (plan.is_for_file, plan.font_size) = (true, FONT_SIZE);
        match &look.cards {
            Some(cards) => cards::make_for_file(&mut plan, cards),
            None if has_own => {
                let mark = |(v, size): (usize, [f32; 2])| {
                    let form = at(&look.forms, v).filter(|&form| form != Form::Disc).unwrap_or(Form::Ellipse);
                    let form = if form == Form::Ellipse && size[0] == size[1] { Form::Disc } else { form };
                    Mark { form, half: size.map(|side| side / 2.0) }
                };
                plan.marks = filled_in(&look.sizes, n).into_iter().enumerate().map(mark).collect();
                let [width, height] = filled_in(&look.sizes, look.sizes.len() + 1)[look.sizes.len()];
                plan.font_size = (EM_IN_SIDE * width.min(height)).clamp(1e-6, FONT_SIZE);
            }
            None if plan.labels_all() => {
                let cards = Cards::plain(plan.subject.vertices);
                cards::make_for_file(&mut plan, &cards);
            }
            None => plan.marks = vec![Mark::disc(POINT); n],
        }
        plan.make_diagram()?;
        Ok(Some(plan))
    }

    /// Whether each group's box would hold nothing but its members.
    pub fn has_room_for_boxes(&self, positions: &Positions) -> bool {
        !self.has_boxes() || self.boxes_at(&upside_down(positions)).iter().all(Option::is_some)
    }

    fn boxes_at(&self, points: &[[f64; 2]]) -> Vec<Option<super::GroupBox>> {
        self.boxes(&self.covered(points), &self.roomy(points))
    }

    /// The boxes of a 2D layout in which nothing overlaps, and its routes if the style asks for them.
    pub fn geometry(&self, positions: &Positions) -> Result<Geometry, Error> {
        let points = upside_down(positions);
        let boxes = self.boxes_at(&points);
        let links =
            self.links.list.as_deref().filter(|_| self.style.routes == Some(true)).unwrap_or_default();
        let guides = Vec::from_iter(self.guides.iter().map(|guide| guide.mapped(flipped)));
        let routes = self.routes(
            links,
            Placing { points: &points, labels: &[], boxes: &boxes, bounds: None, guides: &guides },
            true,
            true,
        );
        let routed = |(edge, route): (usize, Option<Route>)| {
            let mut own = self.routed_edge(edge, &links[edge], route.as_ref(), &points);
            let curves = own.curves.as_flattened_mut().iter_mut();
            let others = own.tips.iter_mut().chain(&mut own.labels).flatten();
            own.points.iter_mut().chain(curves).chain(others).for_each(|point| *point = flipped(*point));
            own
        };
        let upright = |own: super::GroupBox| {
            let [[left, top], [right, bottom]] = own.area;
            ([[left, -bottom], [right, -top]], flipped(own.title))
        };
        Ok(Geometry {
            sizes: self.marks.iter().map(|mark| mark.half.map(|half| 2.0 * f64::from(half))).collect(),
            are_points: !self.has_cards && self.look.sizes.is_empty(),
            boxes: boxes.iter().map(|own| own.map(upright)).collect(),
            blocked: routes.iter().flatten().filter(|route| !route.is_clear()).count(),
            routes: routes.into_iter().enumerate().map(routed).collect(),
            chosen_labels: chosen_labels(&self.subject, &self.style)?,
        })
    }

    /// The ways of a 2D layout's edges in bundles, in its units.
    pub fn bundled(subject: Subject<'a>, style: &Style, positions: &Positions) -> Result<Geometry, Error> {
        let plan = Self::unmarked(subject, style)?;
        let points: Vec<[f64; 2]> = positions.points().map(|point| [point[0], point[1]]).collect();
        let edges = crate::edges::ends(&plan.subject);
        let ways = match plan.islands(&points) {
            Some(islands) => {
                let mut ways: Vec<Vec<_>> =
                    edges.iter().map(|ends| ends.map(|v| points[v as usize]).into()).collect();
                islands
                    .ways(&edges, &points, |_, _| true)
                    .into_iter()
                    .for_each(|(edge, _, way)| ways[edge] = way);
                ways
            }
            None => batchlayout_routing::bundle(&points, &edges).map_err(|error| Error(error.to_string()))?,
        };
        let route = |points: Vec<[f64; 2]>| RoutedEdge { points, ..RoutedEdge::default() };
        Ok(Geometry {
            routes: ways.into_iter().map(route).collect(),
            are_points: points.len() > crate::SMALL,
            ..Geometry::default()
        })
    }

    fn routed_edge(
        &self,
        edge: usize,
        link: &Link,
        route: Option<&Route>,
        points: &[[f64; 2]],
    ) -> RoutedEdge {
        let ends = link.ends.map(|v| v as usize);
        let Some(route) = route.filter(|route| !route.curves().is_empty()) else {
            let labels = route.map_or([None; 3], Route::labels);
            return RoutedEdge { points: ends.map(|v| points[v]).into(), labels, ..RoutedEdge::default() };
        };
        let mut way = route.points();
        let rims = [way[0], way[way.len() - 1]];
        let arrows = self.arrows(edge, link);
        let lengths = arrows.map(|arrow| {
            arrow.map_or(0.0, |arrow| f64::from(ARROW * arrow.length()).min(0.45 * route.length()))
        });
        let centre =
            |end: usize| Some(points[ends[end]]).filter(|_| self.port(edge, end, ends[end]).is_none());
        if let (true, Some(source), Some(target)) = (route.is_straight(), centre(0), centre(1)) {
            way = vec![source, target];
        } else {
            way = centre(0).into_iter().chain(way).chain(centre(1)).collect();
        }
        let has_own_label =
            self.subject.edge_attribute("label").is_some_and(|labels| !labels.get(edge).is_empty());
        RoutedEdge {
            points: way,
            curves: route.shortened(lengths).curves().to_vec(),
            tips: [0, 1].map(|end| arrows[end].map(|_| rims[end])),
            labels: route.labels(),
            has_outer_label: !has_own_label && self.style.edge_label_by.is_none(),
        }
    }
}
