//! The form and size in which each vertex is drawn.

use batchlayout_graph::Components;
use batchlayout_model::column::Unit;
use batchlayout_model::drawing::Mark;
use batchlayout_model::look::{Form, Look, at};
use batchlayout_model::values::Symbol;

use crate::values::{end_texts, range};
use crate::{Graph, SMALL, SizeBy, Subject};

/// No dot has a radius of fewer pixels.
pub(crate) const LEAST_RADIUS: f32 = 0.7;
/// The edges of a component with at most this many vertices would look like stray dashes without dots.
const SMALL_COMPONENT: usize = 30;

/// Rates each vertex from 0 to 1, by the measure that size shows, or else the file's sizes, or else the degree.
pub(crate) fn importance(subject: &Subject, size_by: Option<&SizeBy>, look: &Look) -> Vec<f32> {
    let n = subject.graph.vertex_count();
    let own = match size_by {
        Some(SizeBy::Attribute(name)) => {
            subject.vertices.attribute(name).and_then(|column| Some(column.measures(n).ok()?.values))
        }
        None if look.sizes.iter().any(|size| *size != look.sizes[0]) => {
            Some(look.sizes.iter().map(|size| size.map_or(f64::NAN, |size| size[0].into())).collect())
        }
        _ => None,
    };
    let is_degree = own.is_none();
    let values = own.unwrap_or_else(|| (0..n).map(|v| subject.graph.degree(v) as f64).collect());
    // Halving keeps differences finite.
    let [low, high] = range(&values).map(|end| end / 2.0);
    // Nearly equal values, as a mesh's degrees are, get nearly equal sizes.
    let span = (high - low).max(if is_degree { 10.0 * low } else { 0.0 });
    values.iter().map(|value| (((value / 2.0 - low) / span) as f32).max(0.0)).collect()
}

/// What the legend says of sizes that were asked for.
pub(crate) fn key(subject: &Subject, size_by: Option<&SizeBy>) -> Option<(String, [(String, usize); 2])> {
    let n = subject.graph.vertex_count();
    let (title, values, unit) = match size_by? {
        SizeBy::Attribute(name) => {
            let measures = subject.vertices.attribute(name)?.measures(n).ok()?;
            (name.as_str(), measures.values, measures.unit)
        }
        SizeBy::Degree => {
            ("degree", (0..n).map(|v| subject.graph.degree(v) as f64).collect(), Unit::Number(Symbol::None))
        }
        _ => return None,
    };
    let ends = Some(range(&values)).filter(|[low, high]| low < high)?;
    let [least, greatest] = ends.map(|end| values.iter().position(|&value| value == end).unwrap_or(0));
    let [low, high] = end_texts(ends, unit);
    Some((title.into(), [(low, least), (high, greatest)]))
}

/// How much of the image each vertex has.
#[derive(Clone, Copy)]
pub(crate) struct Share {
    /// The radius at which all vertices have room.
    fitting: f32,
    unit: f32,
}

impl Share {
    pub fn new(size: Option<[u32; 2]>, unit: f32, count: usize) -> Self {
        let [width, height] = size.unwrap_or([1600, 1300]).map(|side| side as f32);
        Self { fitting: 0.075 * (width * height / count.max(1) as f32).sqrt(), unit }
    }

    fn radius(self) -> f32 {
        self.fitting.clamp(LEAST_RADIUS, 14.0 * self.unit)
    }

    /// Below 1 where vertices are smaller than can be drawn, so that a crowd shows its density and its edges.
    pub fn opacity(self) -> f32 {
        let share = self.fitting / LEAST_RADIUS;
        (2.0 * share * share).clamp(0.1, 1.0)
    }

    pub fn equal_discs(self, count: usize) -> Vec<Mark> {
        vec![Mark::disc(self.radius()); count]
    }

    /// The area grows with the importance.
    pub fn discs_by(self, importance: &[f32]) -> Vec<Mark> {
        let base = self.radius();
        let largest = (2.2 * base).max(10.0 * self.unit);
        importance
            .iter()
            .map(|share| Mark::disc((0.6 * base * base + share * largest * largest).sqrt()))
            .collect()
    }

    /// Dots only where edges would not show that a vertex is there.
    pub fn lone_dots(self, graph: &Graph) -> Vec<Mark> {
        let components = Components::of(graph);
        let mut sizes = vec![0; components.count()];
        components.labels().iter().for_each(|&label| sizes[label as usize] += 1);
        let radius = self.radius().clamp(1.3, 1.8);
        let mark =
            |&label: &u32| Mark::disc(if sizes[label as usize] <= SMALL_COMPONENT { radius } else { 0.0 });
        components.labels().iter().map(mark).collect()
    }

    /// The file's forms and sizes, in proportion, with about the area that discs would have.
    pub fn own(self, look: &Look, count: usize) -> Vec<Mark> {
        let sizes = filled_in(&look.sizes, count);
        let mean_area =
            sizes.iter().map(|size| f64::from(size[0]) * f64::from(size[1])).sum::<f64>() / count as f64;
        let largest = sizes.iter().map(|size| size[0].max(size[1])).fold(0.0, f32::max);
        let scale = (1.35 * self.radius() / mean_area.sqrt() as f32).min(60.0 * self.unit / largest);
        let least = if count <= SMALL { 2.5 * self.unit } else { LEAST_RADIUS };
        let mark = |(v, size): (usize, &[f32; 2])| {
            let half = size.map(|side| (side * scale).max(least));
            match at(&look.forms, v).unwrap_or(Form::Ellipse) {
                Form::Hidden => Mark { form: Form::Hidden, half },
                _ if half[0].max(half[1]) < 2.0 => Mark::disc(half[0].min(half[1])),
                Form::Disc | Form::Ellipse if half[0] == half[1] => Mark::disc(half[0]),
                Form::Disc | Form::Bare => Mark { form: Form::Ellipse, half },
                form => Mark { form, half },
            }
        };
        sizes.iter().enumerate().map(mark).collect()
    }
}

/// A vertex without a size gets that of the median one.
pub(crate) fn filled_in(sizes: &[Option<[f32; 2]>], count: usize) -> Vec<[f32; 2]> {
    let mut known: Vec<[f32; 2]> = sizes.iter().copied().flatten().collect();
    let middle = known.len() / 2;
    let by_size = |a: &[f32; 2], b: &[f32; 2]| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]));
    let median = if known.is_empty() { [1.0; 2] } else { *known.select_nth_unstable_by(middle, by_size).1 };
    (0..count).map(|v| at(sizes, v).unwrap_or(median)).collect()
}
