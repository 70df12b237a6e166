//! Packing boxes on shelves, tallest first, with short boxes stacked beside tall ones.

/// The space between two components, in typical edges: more than 1, so that it does not read as an edge.
pub(super) const GAP: f64 = 1.5;
/// Beside a crowded component the space shrinks to this, or the small ones would take the whole page.
const LEAST_GAP: f64 = 0.25;
/// The width over the height that the packing aims at.
const ASPECT: f64 = 1.3;

#[derive(Debug, Clone, Copy)]
pub(super) struct Extent {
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

    /// The size with its gap, which grows a little with the box.
    fn padded(&self, gap: f64) -> [f64; 2] {
        let [width, height] = [0, 1].map(|axis| self.high[axis] - self.low[axis]);
        [width, height].map(|side| side + gap + 0.03 * width.max(height))
    }
}

/// The shift that puts each box in its place, around the origin, and the size of the whole. O(k log k).
/// The first box holds the most vertices, `largest`.
pub(super) fn shelves(extents: &[Extent], largest: usize) -> (Vec<[f64; 2]>, [f64; 2]) {
    if extents.len() == 1 {
        let reach = [0, 1].map(|axis| 2.0 * extents[0].high[axis].max(-extents[0].low[axis]));
        return (vec![[0.0; 2]], reach);
    }
    let spacing =
        extents.first().map_or(GAP, |first| first.padded(1.0).iter().sum::<f64>() / (largest as f64).sqrt());
    let sizes: Vec<[f64; 2]> =
        extents.iter().map(|extent| extent.padded(spacing.clamp(LEAST_GAP, GAP))).collect();
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by(|&a, &b| sizes[b][1].total_cmp(&sizes[a][1]));
    let area: f64 = sizes.iter().map(|[width, height]| width * height).sum();
    let limit = sizes.iter().fold((ASPECT * area).sqrt(), |limit, size| limit.max(size[0]));

    // Of a few widths, the one whose packing fills the smallest page.
    let page = |[width, height]: [f64; 2]| width.max(ASPECT * height);
    let tries = [1.0, 1.1, 1.25, 1.5, 2.0].map(|factor| fill(&sizes, &order, limit * factor));
    let (centres, whole) =
        tries.into_iter().min_by(|a, b| page(a.1).total_cmp(&page(b.1))).unwrap_or_default();
    let shift = |(centre, extent): ([f64; 2], &Extent)| {
        let middle = [0, 1].map(|axis| (extent.low[axis] + extent.high[axis]) / 2.0);
        [centre[0] - whole[0] / 2.0 - middle[0], whole[1] / 2.0 - centre[1] - middle[1]]
    };
    (centres.into_iter().zip(extents).map(shift).collect(), whole)
}

/// Each box's centre, measured right and down from the corner, and the size used.
fn fill(sizes: &[[f64; 2]], order: &[usize], limit: f64) -> (Vec<[f64; 2]>, [f64; 2]) {
    let mut centres = vec![[0.0; 2]; sizes.len()];
    let mut widest = 0f64;
    let mut shelf_top = 0.0;
    let mut shelf_bottom = 0.0;
    let mut column_left = 0.0;
    let mut column_right = 0.0;
    let mut column_bottom = 0.0;
    for &index in order {
        let [width, height] = sizes[index];
        if column_bottom + height > shelf_bottom || column_left + width > limit {
            column_left = column_right;
            column_bottom = shelf_top;
        }
        if column_bottom + height > shelf_bottom || column_left + width > limit {
            shelf_top = shelf_bottom;
            shelf_bottom += height;
            column_left = 0.0;
            column_right = 0.0;
            column_bottom = shelf_top;
        }
        centres[index] = [column_left + width / 2.0, column_bottom + height / 2.0];
        column_right = f64::max(column_right, column_left + width);
        column_bottom += height;
        widest = widest.max(column_right);
    }
    (centres, [widest, shelf_bottom])
}
