//! Everything that the three formats share: where things are, how large, and in which colour.

use crate::colouring::Colouring;
use crate::font::Text;
use crate::frame::{self, Frame};
use crate::legend::Legend;
use crate::palette::Theme;
use crate::style::numbers;
use crate::{Background, ColorBy, Graph, Positions, SizeBy, Style, Vertices, inner_range, labels};

/// Up to this many vertices, a graph is drawn as discs and lines; above, as a texture of edges.
const SMALL: usize = 1000;
/// Up to this many vertices, all are labelled by default.
const ALL_LABELLED: usize = 100;
/// In pixels.
const LEAST_RADIUS: f32 = 0.7;

pub(crate) struct Scene<'a> {
    pub graph: &'a Graph,
    pub vertices: &'a Vertices,
    pub title: String,
    pub theme: Theme,
    pub transparent: bool,
    pub frame: Frame,
    pub colouring: Colouring,
    pub legend: Legend,
    pub line_width: f32,
    /// In pixels; 0 for a vertex that its edges stand for.
    pub radii: Vec<f32>,
    /// Below 1 where vertices are smaller than can be drawn, so that a crowd shows its density and its edges.
    pub disc_opacity: f32,
    /// What ranks the vertices for labels: their size's measure, or their degree.
    pub importance: Vec<f32>,
    pub labels: Vec<Text>,
    pub shows_labels: bool,
}

impl<'a> Scene<'a> {
    pub fn new(graph: &'a Graph, vertices: &'a Vertices, positions: &Positions, style: &Style) -> Self {
        let n = graph.vertex_count();
        let theme = Theme::of(style.background);
        let unit = frame::unit(style.size);
        let color_by =
            style.color_by.clone().unwrap_or(if n <= SMALL { ColorBy::None } else { ColorBy::EdgeLength });
        let size_by = style.size_by.clone().unwrap_or(if n <= SMALL { SizeBy::Degree } else { SizeBy::None });
        let has_names = || (0..n.min(100)).any(|v| vertices.label(v).contains(char::is_alphabetic));
        let label_count =
            style.labels.unwrap_or_else(|| if n <= ALL_LABELLED { n } else { 30 * usize::from(has_names()) });

        let mut colouring = Colouring::new(graph, vertices, &color_by, &theme);
        let margin = f64::from(unit) * if label_count > 0 && n <= SMALL { 110.0 } else { 36.0 };
        // The legend's height depends on the width, and by default the width on that height.
        let footer_for = |width: f32| Legend::new(&colouring, width, 0.0, unit).height;
        let mut footer = footer_for(style.size.map_or(1600.0, |[width, _]| width as f32));
        let mut frame = Frame::new(positions, style.size, margin, footer.into());
        if footer_for(frame.width as f32) > footer {
            footer = footer_for(0.9 * frame.width as f32);
            frame = Frame::new(positions, style.size, margin, footer.into());
        }
        if color_by == ColorBy::EdgeLength {
            colouring.by_length(graph, &frame);
        }
        let bottom = frame.height as f32 - footer.min(frame.height as f32 / 3.0);
        let legend = Legend::new(&colouring, frame.width as f32, bottom, unit);

        let importance = importance(graph, vertices, &size_by);
        let shows_vertices = n <= 5 * SMALL / 2 || !matches!(color_by, ColorBy::None | ColorBy::EdgeLength);
        let radii = radii(graph, &frame, (size_by != SizeBy::None).then_some(&importance), shows_vertices);
        let disc_opacity =
            if size_by == SizeBy::None && shows_vertices { disc_opacity(&frame, n) } else { 1.0 };
        let line_width = (unit * (12.0 / (graph.edge_count() as f32).sqrt().sqrt()).min(2.8)).max(1.0);
        let title = style.title.clone();
        let transparent = style.background == Background::Transparent;
        let shows_labels = style.labels != Some(0);
        let mut scene = Self {
            graph,
            vertices,
            title,
            theme,
            transparent,
            frame,
            colouring,
            legend,
            line_width,
            radii,
            disc_opacity,
            importance,
            labels: Vec::new(),
            shows_labels,
        };
        if label_count > 0 {
            let drawing = labels::Drawing { graph, vertices, frame: &scene.frame, radii: &scene.radii };
            scene.labels = labels::place(&drawing, &scene.ranked(), label_count, bottom);
        }
        scene
    }

    /// The vertices, most important first.
    pub fn ranked(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.importance.len() as u32).collect();
        order.sort_by(|&a, &b| self.importance[b as usize].total_cmp(&self.importance[a as usize]));
        order
    }

    /// The vertices that are drawn, large ones first so that they hide no small ones.
    pub fn discs(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.radii.len()).filter(|&v| self.radii[v] > 0.0).collect();
        order.sort_by(|&a, &b| self.radii[b].total_cmp(&self.radii[a]));
        order
    }

    /// The width of the ring of paper that sets a disc off from its edges.
    pub fn ring(&self, radius: f32) -> f32 {
        if radius >= 3.5 { 1.2 * self.frame.unit } else { 0.0 }
    }
}

/// From 0 to 1.
fn importance(graph: &Graph, vertices: &Vertices, size_by: &SizeBy) -> Vec<f32> {
    let n = graph.vertex_count();
    let attribute = match size_by {
        SizeBy::Attribute(name) => vertices.attribute(name).and_then(|column| numbers(column, n)),
        _ => None,
    };
    let values = attribute.unwrap_or_else(|| (0..n).map(|v| graph.degree(v) as f64).collect());
    let mut known: Vec<f64> =
        values.iter().filter(|value| !value.is_nan()).map(|value| value / 2.0).collect();
    let [low, high] = inner_range(&mut known, 0).unwrap_or_default();
    // Nearly equal values, as a mesh's degrees are, get nearly equal sizes.
    let range = (high - low).max(if matches!(size_by, SizeBy::Attribute(_)) { 0.0 } else { 10.0 * low });
    values.iter().map(|value| (((value / 2.0 - low) / range) as f32).max(0.0)).collect()
}

/// The radius at which `count` vertices have room in the frame.
fn fitting_radius(frame: &Frame, count: usize) -> f32 {
    0.075 * ((frame.width * frame.height) as f32 / count.max(1) as f32).sqrt()
}

fn disc_opacity(frame: &Frame, count: usize) -> f32 {
    let share = fitting_radius(frame, count) / LEAST_RADIUS;
    (2.0 * share * share).clamp(0.1, 1.0)
}

fn radii(graph: &Graph, frame: &Frame, importance: Option<&Vec<f32>>, shows_vertices: bool) -> Vec<f32> {
    let n = graph.vertex_count();
    let base = fitting_radius(frame, n).clamp(LEAST_RADIUS, 11.0 * frame.unit);
    let largest = (2.2 * base).max(10.0 * frame.unit);
    let radius = |v: usize| match importance {
        Some(importance) => (0.6 * base * base + importance[v] * largest * largest).sqrt(),
        None if shows_vertices => base,
        // Nothing else would show that it is there.
        None if graph.degree(v) == 0
            || (graph.degree(v) < 8
                && graph.neighbours(v).iter().all(|&u| frame.length(v, u as usize) < 0.01)) =>
        {
            base.min(1.5)
        }
        None => 0.0,
    };
    (0..n).map(radius).collect()
}
