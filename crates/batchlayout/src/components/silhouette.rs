//! The room that a picture takes: its box, and its outline from the left and the right.

/// The horizontal bands in which an outline is known.
const BANDS: usize = 128;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    pub low: [f64; 2],
    pub high: [f64; 2],
}

impl Extent {
    pub fn around(points: impl Iterator<Item = [f64; 2]>) -> Self {
        points.fold(Self { low: [f64::MAX; 2], high: [f64::MIN; 2] }, |Self { low, high }, p| Self {
            low: [low[0].min(p[0]), low[1].min(p[1])],
            high: [high[0].max(p[0]), high[1].max(p[1])],
        })
    }

    pub fn size(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.high[axis] - self.low[axis])
    }

    pub fn middle(&self) -> [f64; 2] {
        [0, 1].map(|axis| (self.low[axis] + self.high[axis]) / 2.0)
    }
}

/// Measured right and down from the top left corner of the picture's box.
pub(crate) struct Silhouette {
    band_height: f64,
    /// Where the picture starts and ends in each band.
    spans: [[f64; 2]; BANDS],
}

impl Silhouette {
    /// The outline of `lines` within `extent`. A vertex is a line of no length.
    pub fn new(extent: Extent, lines: impl Iterator<Item = [[f64; 2]; 2]>) -> Self {
        let band_height = (extent.size()[1] / BANDS as f64).max(f64::MIN_POSITIVE);
        let mut silhouette = Self { band_height, spans: [[f64::MAX, f64::MIN]; BANDS] };
        for line in lines {
            silhouette.add(line.map(|[x, y]| [x - extent.low[0], extent.high[1] - y]));
        }
        silhouette
    }

    /// Both lie within the same extent.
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
