//! From layout coordinates to pixels.

use crate::values::inner_range;
use crate::{Area, Positions};

pub(crate) const DEFAULT_SIDE: f64 = 1600.0;
/// Far points are drawn in to this many pixels along their direction, where f32 is still accurate.
const FARTHEST: f64 = 1e6;

/// The part of a layout that an image shows, and where that puts each vertex.
#[derive(Clone)]
pub struct Viewport {
    /// The image's width in pixels.
    pub width: usize,
    /// The image's height in pixels.
    pub height: usize,
    /// The rows above this are the heading's.
    pub top: f32,
    /// The width and height of the layout, without its outliers.
    pub extent: [f64; 2],
    /// Each vertex's pixel position, y downwards, and in 3D its depth in pixels.
    pub points: Vec<[f32; 2]>,
    /// How far back each vertex lies, if the layout is in 3D.
    pub depths: Option<Vec<f32>>,
    /// The pixels in a unit of the layout.
    pub pixels_per_unit: f64,
    /// The number of vertices that lie far outside the image.
    pub outliers: usize,
}

/// The size of text and margins for an image's size, relative to the default's.
pub(crate) fn unit(size: Option<[u32; 2]>) -> f32 {
    size.map_or(1.0, |[width, height]| {
        (width.max(height).min(2 * width.min(height)) as f32 / DEFAULT_SIDE as f32).max(0.55)
    })
}

impl Viewport {
    /// Fits the layout, with `margin` pixels all round, in an image that has `footer` more rows than the viewport.
    pub fn new(positions: &Positions, size: Option<[u32; 2]>, margin: f64, footer: f64) -> Self {
        let turned = (positions.dimensions() == 3).then(|| positions.along_principal_axes());
        let positions = turned.as_ref().unwrap_or(positions);
        // Halving keeps differences finite.
        let half = |p: &[f64]| [p[0] / 2.0, p[1] / 2.0];
        let (low, high, outliers) = bulk(&positions.points().map(half).collect::<Vec<_>>());
        let extent = [high[0] - low[0], high[1] - low[1]];

        let [width, height] = size.map_or_else(
            || {
                let aspect = if extent == [0.0; 2] { 1.0 } else { (extent[0] / extent[1]).clamp(0.6, 2.5) };
                let inner = DEFAULT_SIDE - 2.0 * margin;
                let height = (inner / aspect).min(inner - footer);
                [(height * aspect + 2.0 * margin).round(), (height + 2.0 * margin + footer).round()]
            },
            |size| size.map(f64::from),
        );
        let room = [width, height - footer].map(|side| (side - 2.0 * margin).max(side / 2.0));
        let span = (extent[0] / room[0]).max(extent[1] / room[1]);
        let span = if span > 1e-300 { span } else { 1.0 };
        let pixel = |p: &[f64]| {
            let offset = [0, 1].map(|k| half(p)[k] - (low[k] + extent[k] / 2.0));
            let span = span.max(offset[0].abs().max(offset[1].abs()) / FARTHEST);
            [(width / 2.0 + offset[0] / span) as f32, ((height - footer) / 2.0 - offset[1] / span) as f32]
        };
        Self {
            width: width as usize,
            height: (height - footer) as usize,
            top: 0.0,
            extent: extent.map(|side| side / span),
            points: positions.points().map(pixel).collect(),
            depths: turned.as_ref().map(|turned| {
                turned.points().map(|p| (p[2] / 2.0 / span).clamp(-FARTHEST, FARTHEST) as f32).collect()
            }),
            pixels_per_unit: 0.5 / span,
            outliers,
        }
    }

    /// Scales the points, then shifts them, and takes a new size.
    pub fn transform(&mut self, factor: f32, shift: [f32; 2], size: [f32; 2]) {
        if factor != 1.0 || shift != [0.0; 2] {
            self.points.iter_mut().for_each(|point| *point = [0, 1].map(|k| factor * point[k] + shift[k]));
            self.depths.iter_mut().flatten().for_each(|depth| *depth *= factor);
        }
        self.pixels_per_unit *= f64::from(factor);
        self.extent = self.extent.map(|side| side * f64::from(factor));
        [self.width, self.height] = size.map(|side| side as usize);
    }

    /// The coordinates of the pixel (0, 0) in the layout that it was made from. A 3D layout has been turned, and gets new ones.
    pub fn origin(&self, positions: &Positions) -> [f64; 2] {
        let is_inside = |&v: &usize| self.points[v].iter().all(|c| f64::from(c.abs()) < FARTHEST / 2.0);
        let Some(v) = (0..positions.len()).find(is_inside).filter(|_| self.depths.is_none()) else {
            return [0.0; 2];
        };
        let [x, y] = self.points[v].map(|c| f64::from(c) / self.pixels_per_unit);
        [positions.point(v)[0] - x, positions.point(v)[1] + y]
    }

    /// Tells whether an area lies within the graph's part of the image.
    pub fn holds(&self, area: &Area) -> bool {
        area[0][0] >= 0.0
            && area[0][1] >= self.top
            && area[1][0] <= self.width as f32
            && area[1][1] <= self.height as f32
    }

    /// Measures the distance between two vertices in pixels.
    #[inline]
    pub fn length(&self, u: usize, v: usize) -> f32 {
        let a = self.points[u];
        let b = self.points[v];
        let depth = self.depths.as_ref().map_or(0.0, |depths| depths[u] - depths[v]);
        ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + depth * depth).sqrt()
    }
}

/// The box around all points but those far outside the box of nearly all, and the number left out.
fn bulk(points: &[[f64; 2]]) -> ([f64; 2], [f64; 2], usize) {
    let few = (points.len() / 50).max((points.len() / 8).min(5));
    let core = [0, 1]
        .map(|k| inner_range(&mut points.iter().map(|p| p[k]).collect::<Vec<_>>(), few).unwrap_or([0.0; 2]));
    // In a small graph, a few vertices at a distance are part of the picture.
    let reach =
        (core[0][1] - core[0][0]).max(core[1][1] - core[1][0]) * if points.len() < 1000 { 3.0 } else { 1.0 };
    let is_near = |p: &&[f64; 2]| {
        reach == 0.0 || (0..2).all(|k| p[k] >= core[k][0] - reach && p[k] <= core[k][1] + reach)
    };
    let start = (core.map(|range| range[0]), core.map(|range| range[1]), points.len());
    points.iter().filter(is_near).fold(start, |(low, high, left), p| {
        ([0, 1].map(|k| low[k].min(p[k])), [0, 1].map(|k| high[k].max(p[k])), left - 1)
    })
}
