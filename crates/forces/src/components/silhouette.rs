//! The room that a picture takes: its box, and its outline from the left and the right.

use batchlayout_graph::geometry::{Area, size_of_area};

/// The horizontal bands in which an outline is known.
const BANDS: usize = 128;

/// Measured right and down from the top left corner of the picture's box.
pub(crate) struct Silhouette {
    band_height: f64,
    /// Where the picture starts and ends in each band.
    spans: [[f64; 2]; BANDS],
}

impl Silhouette {
    /// The outline of `lines` within `extent`. A vertex is a line of no length.
    pub fn new(extent: Area, lines: impl Iterator<Item = [[f64; 2]; 2]>) -> Self {
        let band_height = (size_of_area(extent)[1] / BANDS as f64).max(f64::MIN_POSITIVE);
        let mut silhouette = Self { band_height, spans: [[f64::MAX, f64::MIN]; BANDS] };
        for line in lines {
            silhouette.add(line.map(|[x, y]| [x - extent[0][0], extent[1][1] - y]));
        }
        silhouette
    }

    /// Joins two silhouettes that lie within the same extent.
    pub fn union(mut self, other: Self) -> Self {
        for (span, [left, right]) in self.spans.iter_mut().zip(other.spans) {
            *span = [span[0].min(left), span[1].max(right)];
        }
        self
    }

    fn band(&self, y: f64) -> usize {
        ((y / self.band_height) as usize).min(BANDS - 1)
    }

    fn add(&mut self, [a, b]: [[f64; 2]; 2]) {
        let [top, bottom] = if a[1] <= b[1] { [a, b] } else { [b, a] };
        let last = self.band(bottom[1]);
        let mut enters = top[0];
        for band in self.band(top[1])..=last {
            let share = ((band + 1) as f64 * self.band_height - top[1]) / (bottom[1] - top[1]);
            let leaves = if band == last { bottom[0] } else { top[0] + share * (bottom[0] - top[0]) };
            let [left, right] = self.spans[band];
            self.spans[band] = [left.min(enters).min(leaves), right.max(enters).max(leaves)];
            enters = leaves;
        }
    }

    /// Where the picture starts and ends between two heights, if it is there at all.
    pub fn span(&self, top: f64, bottom: f64) -> Option<[f64; 2]> {
        if bottom < 0.0 || top > self.band_height * BANDS as f64 {
            return None;
        }
        let spans = self.spans[self.band(top)..=self.band(bottom)].iter().copied();
        spans.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).filter(|[left, right]| left <= right)
    }
}
