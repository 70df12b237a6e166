//! Packing boxes on shelves, tallest first, with short boxes stacked beside tall ones. The shelves may flow
//! around the outline of the first picture, and so fill its corners.

use batchlayout_graph::geometry::{Area, Stacking, area_of, middle_of, plus, shelves, size_of_area};
use batchlayout_graph::primitives::rising_order;

use super::silhouette::Silhouette;

/// The space between two components, in their edges: more than 1, so that it does not read as an edge.
pub(super) const GAP: f64 = 1.5;
/// A box's gap grows by this share of its longer side.
const GROWING_GAP: f64 = 0.03;
/// The width over the height that the packing aims at.
const ASPECT: f64 = 1.3;
/// The shelves flow around a first box that has at least this share of the boxes' area.
const DOMINANT: f64 = 0.25;
/// Each try at a page is this much larger than the last.
const PAGE_GROWTH: f64 = 1.02;

pub(crate) struct Item {
    pub extent: Area,
    /// The length of its typical edge.
    pub edge: f64,
}

/// Each box's centre, measured right and down, and the box around all.
struct Packing {
    centres: Vec<[f64; 2]>,
    whole: Area,
}

impl Packing {
    fn new(centres: Vec<[f64; 2]>, sizes: &[[f64; 2]]) -> Self {
        let corners = centres.iter().zip(sizes).flat_map(|(centre, size)| {
            [-0.5, 0.5].map(|side| [centre[0] + side * size[0], centre[1] + side * size[1]])
        });
        Self { whole: area_of(corners), centres }
    }

    /// The width of the smallest page that holds it.
    fn page(&self) -> f64 {
        let [width, height] = size_of_area(self.whole);
        width.max(ASPECT * height)
    }
}

/// The shift that puts each box in its place, around the origin, and the size of the whole. O(k log k).
/// `first` is the outline of the first box's picture.
pub(crate) fn pack(items: &[Item], first: Option<&Silhouette>) -> (Vec<[f64; 2]>, [f64; 2]) {
    if items.is_empty() {
        return (Vec::new(), [0.0; 2]);
    }
    let mut sizes: Vec<[f64; 2]> = items.iter().map(padded).collect();
    let mut order = rising_order(sizes.iter().map(|[_, height]| -height));
    let area: f64 = sizes.iter().map(|[width, height]| width * height).sum();

    let narrowest = sizes.iter().fold((ASPECT * area).sqrt(), |width, size| width.max(size[0]));
    let mut tries = Vec::new();
    for factor in [1.0, 1.1, 1.25, 1.5, 2.0] {
        let centres = fill(&sizes, &order, [narrowest * factor, f64::INFINITY], |_, _| None);
        tries.extend(centres.map(|centres| Packing::new(centres, &sizes)));
    }
    if let Some(silhouette) = first.filter(|_| sizes[0][0] * sizes[0][1] >= DOMINANT * area) {
        order.retain(|&index| index != 0);
        sizes[0] = size_of_area(items[0].extent);
        // The first of equals is taken, and the middle looks best.
        tries.splice(0..0, [0.5, 0.0].map(|place| around(silhouette, place, &sizes, &order)));
    }
    let best =
        tries.into_iter().min_by(|a, b| a.page().total_cmp(&b.page())).expect("an endless page holds all");

    let middle = middle_of(best.whole);
    let shift = |(centre, item): (&[f64; 2], &Item)| {
        let own = middle_of(item.extent);
        [centre[0] - middle[0] - own[0], middle[1] - centre[1] - own[1]]
    };
    (best.centres.iter().zip(items).map(shift).collect(), size_of_area(best.whole))
}

fn padded(item: &Item) -> [f64; 2] {
    let [width, height] = size_of_area(item.extent);
    [width, height].map(|side| side + GAP * item.edge + GROWING_GAP * width.max(height))
}

/// On the smallest page that holds them, the boxes in `order` around the first, which has `place` of the spare
/// width to its left.
fn around(silhouette: &Silhouette, place: f64, sizes: &[[f64; 2]], order: &[usize]) -> Packing {
    let [width, height] = sizes[0];
    let margin = GROWING_GAP / 2.0 * width.max(height);
    let mut page_width = width.max(ASPECT * height).max(margin).max(f64::MIN_POSITIVE);
    loop {
        let page = [page_width, page_width / ASPECT];
        let corner = [place * (page[0] - width), (page[1] - height) / 2.0];
        let blocked = |top: f64, bottom: f64| {
            let [left, right] = silhouette.span(top - corner[1] - margin, bottom - corner[1] + margin)?;
            Some([corner[0] + left - margin, corner[0] + right + margin])
        };
        if let Some(mut centres) = fill(sizes, order, page, blocked) {
            centres[0] = [corner[0] + width / 2.0, corner[1] + height / 2.0];
            return Packing::new(centres, sizes);
        }
        page_width = (page_width * PAGE_GROWTH).max(order.first().map_or(0.0, |&tallest| sizes[tallest][1]));
    }
}

/// Gives the centres of the boxes in `order`, or `None` if the `page` is too small.
fn fill(
    sizes: &[[f64; 2]],
    order: &[usize],
    page: [f64; 2],
    blocked: impl Fn(f64, f64) -> Option<[f64; 2]>,
) -> Option<Vec<[f64; 2]>> {
    let corners = shelves(sizes, order, page, Stacking::InColumns, blocked)?;
    Some(corners.into_iter().zip(sizes).map(|(corner, &size)| plus(corner, 0.5, size)).collect())
}
