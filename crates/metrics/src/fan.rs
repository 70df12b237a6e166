//! The edges of one hub, in the order of their angles, so that those which may cross a segment lie in a row.

use std::f64::consts::PI;

use robust::Coord;

use crate::segment::Segment;

/// Far more than the rounding error of an angle.
const MARGIN: f64 = 1e-9;

pub(crate) struct Fan {
    hub: Coord<f64>,
    angles: Vec<f64>,
    spokes: Vec<Segment>,
}

fn angle(hub: Coord<f64>, end: Coord<f64>) -> f64 {
    libm::atan2(end.y - hub.y, end.x - hub.x)
}

impl Fan {
    pub fn new(hub: Coord<f64>, spokes: &[Segment]) -> Self {
        let tip = |spoke: &Segment| if spoke.left == hub { spoke.right } else { spoke.left };
        let mut sorted: Vec<(f64, Segment)> =
            spokes.iter().map(|spoke| (angle(hub, tip(spoke)), *spoke)).collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (angles, spokes) = sorted.into_iter().unzip();
        Self { hub, angles, spokes }
    }

    /// The spokes that point at the segment, in two runs, as the angles may wrap around between them.
    pub fn near(&self, segment: &Segment) -> impl Iterator<Item = &[Segment]> + use<'_> {
        let [a, b] = [segment.left, segment.right].map(|end| angle(self.hub, end));
        let [low, high] = [a.min(b), a.max(b)];
        let below = |limit: f64| self.angles.partition_point(|&angle| angle < limit);
        let count = self.spokes.len();
        let runs = if high - low < PI - 4.0 * MARGIN {
            [below(low - MARGIN)..below(high + MARGIN), 0..0]
        } else if high - low > PI + 4.0 * MARGIN {
            [0..below(low + MARGIN), below(high - MARGIN)..count]
        } else {
            [0..count, 0..0]
        };
        runs.into_iter().map(|run| &self.spokes[run])
    }
}
