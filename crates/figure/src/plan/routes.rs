//! The edges' routes: what the router is told of marks, labels and boxes.

use batchlayout_graph::geometry::Area;
use batchlayout_graph::ranking::Guide;
use batchlayout_model::drawing::GroupBox;
use batchlayout_model::look::{Form, at};
use batchlayout_routing::{Edge, Port, Route, Router, Shape};

use super::Plan;
use crate::edges::Link;
use crate::outlines;

/// By default, a picture is routed if it has at most so many vertices and edges: as dots, and as cards.
const MOST_ROUTED: [[usize; 2]; 2] = [[500, 1500], [2000, 5000]];

/// What is where, with y downwards.
#[derive(Clone, Copy)]
pub(crate) struct Placing<'a> {
    pub points: &'a [[f64; 2]],
    /// The labels that stand beside their vertices.
    pub labels: &'a [(usize, Area)],
    pub boxes: &'a [Option<GroupBox>],
    pub bounds: Option<Area>,
    pub guides: &'a [Guide],
}

/// What the router does for each edge.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Routing {
    /// It gives the edge its lane or its loop.
    Bare,
    /// It also places the edge's labels.
    Labelled,
    /// It also leads the edge around what lies in its way.
    Around,
}

fn centre_and_size([low, high]: Area) -> ([f64; 2], [f64; 2]) {
    ([0, 1].map(|k| (low[k] + high[k]) / 2.0), [0, 1].map(|k| high[k] - low[k]))
}

impl Plan<'_> {
    /// Whether edges go around what lies in their way.
    pub(crate) fn is_routed(&self) -> bool {
        let [vertices, edges] = MOST_ROUTED[usize::from(!self.has_dots())];
        let is_small = self.shapes.marks.len() <= vertices && self.subject.edge_count() <= edges;
        self.style.routes.unwrap_or(is_small && self.style.bundles != Some(true))
            && self.links.may_be_strokes()
            && !self.style.hides_edges
    }

    /// What a route keeps from what it passes.
    pub fn gap(&self) -> f32 {
        if !self.has_dots() { 0.4 * self.shapes.font_size } else { 9.0 * self.unit }
    }

    /// Finds a route for each link that is not hidden.
    pub(crate) fn routes(&self, links: &[Link], placing: Placing, routing: Routing) -> Vec<Option<Route>> {
        let avoids = routing == Routing::Around;
        let has_labels = routing != Routing::Bare && !self.shapes.edge_labels.is_empty();
        let titles = (0..placing.boxes.len())
            .filter(|&group| placing.boxes[group].is_some() && self.shapes.titles[group].is_some());
        let titles: Vec<usize> = titles.collect();
        // Each shape comes before the one that it lies in: texts, vertices, and boxes from the inside out.
        let of_vertex = |v: usize| placing.labels.len() + titles.len() + v;
        let of_group = |group: usize| of_vertex(self.shapes.marks.len()) + placing.boxes.len() - 1 - group;
        let nesting = self.subject.nesting;
        let boxed = |group: Option<usize>| {
            group.filter(|&group| placing.boxes.get(group).is_some_and(Option::is_some))
        };
        let around =
            |group: Option<usize>| nesting.outwards(group).find_map(|group| boxed(Some(group))).map(of_group);

        let mut shapes = Vec::new();
        for &(v, area) in placing.labels {
            let (centre, size) = centre_and_size(area);
            shapes.push(Shape::text(centre, size).within(of_vertex(v)));
        }
        for &group in &titles {
            let centre = placing.boxes[group].map_or([0.0; 2], |own| own.title);
            shapes.push(Shape::title(centre, self.title_size(group).map(f64::from)).within(of_group(group)));
        }
        for (v, &point) in placing.points.iter().enumerate() {
            let shape = self.shape(v, point).within(around(nesting.group_of(v)));
            let is_seen = self.shapes.marks[v].form != Form::Hidden && (avoids || has_labels);
            shapes.push(if is_seen { shape } else { shape.unseen() });
        }
        for (group, own) in placing.boxes.iter().enumerate().rev() {
            let (centre, size) = centre_and_size(own.map_or([[0.0; 2]; 2], |own| own.area));
            let shape = Shape::group(centre, size).within(around(nesting.parent(group)));
            shapes.push(if own.is_some() && !self.group_look(group).is_hidden {
                shape
            } else {
                shape.unseen()
            });
        }

        let edge = |(number, link): (usize, &Link)| {
            let ends = link.ends.map(|v| v as usize);
            let holds =
                |group: usize, v: usize| nesting.outwards(nesting.group_of(v)).any(|own| own == group);
            let end_box = |end: usize| {
                let cut_at = at(&self.look.edges.boxes, number)
                    .and_then(|boxes| boxes[end])
                    .map(|group| group as usize);
                let cut_at = cut_at.filter(|&group| holds(group, ends[end]) && !holds(group, ends[1 - end]));
                boxed(nesting.stood_for(ends[end]).or(cut_at))
            };
            let [source, target] = [0, 1].map(|end| end_box(end).map_or(of_vertex(ends[end]), of_group));
            let sizes = self
                .edge_label_sizes(number)
                .map(|size| size.filter(|_| has_labels).map(|size| size.map(f64::from)));
            let ports =
                [0, 1].map(|end| self.port(number, end, ends[end]).filter(|_| end_box(end).is_none()));
            Edge::new(source, target).ports(ports).end_labels([sizes[0], sizes[1]]).label(sizes[2])
        };
        let edges: Vec<Edge> =
            links.iter().enumerate().filter(|(_, link)| !link.is_hidden).map(edge).collect();
        let router = Router::new(self.gap().into()).avoids(avoids);
        let router = placing.bounds.map_or(router, |[low, high]| router.within(low, high));
        let shown = placing.guides.iter().zip(links).filter(|(_, link)| !link.is_hidden);
        let guides: Vec<Guide> = shown.map(|(guide, _)| guide.clone()).collect();
        let mut routes = router.route_along(&shapes, &edges, &guides).unwrap_or_default().into_iter();
        links.iter().map(|link| if link.is_hidden { None } else { routes.next() }).collect()
    }

    fn shape(&self, v: usize, centre: [f64; 2]) -> Shape {
        let rim = if self.is_in_pixels { self.rim_width(v) } else { 0.0 };
        let outline = outlines::for_routing(self.shapes.marks[v], self.figure(v));
        Shape::new(outline, centre, self.shapes.marks[v].half.map(|half| 2.0 * f64::from(half + rim)))
    }

    pub(crate) fn edge_label_sizes(&self, edge: usize) -> [Option<[f32; 2]>; 3] {
        let size = |slot: usize| {
            Some(self.shapes.edge_labels.get(edge)?[slot].as_ref()?.size.map(|side| side * self.point()))
        };
        [0, 1, 2].map(size)
    }

    /// Finds the port at the source (0) or the target (1) of an edge, which is the vertex `v`. Only cards have any.
    pub(crate) fn port(&self, edge: usize, end: usize, v: usize) -> Option<Port> {
        let own = &self.look.edges.ports.get(edge)?.as_ref()?[end];
        let field =
            self.shapes.faces.get(v)?.ports.iter().find(|(name, _)| *name == own.field).map(|&(_, area)| {
                let [[left, top], [right, bottom]] =
                    area.map(|corner| corner.map(|c| f64::from(c * self.point())));
                let (centre, size) = centre_and_size([[left, top], [right, bottom]]);
                (centre, size.map(|side| side / 2.0))
            });
        let side = own.side.or(own.named_side.filter(|_| field.is_none())).map(|side| side.map(f64::from));
        (field.is_some() || side.is_some()).then_some(Port { field, side })
    }
}
