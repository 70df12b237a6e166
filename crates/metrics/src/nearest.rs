//! A k-d tree for the k nearest points, where k may be in the thousands.
//!
//! Candidates pile up in a buffer that is cut back by selection, which for large k beats a heap.

use crate::squared;

const LEAF: usize = 32;
/// From one point in so many on, looking at all is quicker than the tree.
const LARGE_SHARE: usize = 16;
/// The points that bracket a distance, and the bracket's width on each side among them.
const SAMPLE: usize = 1024;
const BRACKET: usize = 32;

/// Each range of `items` longer than a leaf is split at its middle item, along that item's `axis`.
pub(crate) struct Nearest {
    items: Vec<Item>,
}

struct Item {
    point: [f64; 3],
    vertex: u32,
    axis: u8,
}

/// A squared distance's bits, which sort as the distance does, and the vertex there.
pub(crate) type Found = (u64, u32);

struct Search<'a> {
    centre: [f64; 3],
    count: usize,
    /// Nothing this far or farther is needed.
    bound: f64,
    found: &'a mut Vec<Found>,
}

impl Nearest {
    pub fn new(points: &[[f64; 3]]) -> Self {
        let mut items: Vec<_> =
            points.iter().zip(0..).map(|(&point, vertex)| Item { point, vertex, axis: 0 }).collect();
        arrange(&mut items);
        Self { items }
    }

    /// Fills `found` with the `count` points nearest to `centre`, in no order. `count` is at least 1.
    pub fn find(&self, centre: [f64; 3], count: usize, found: &mut Vec<Found>) {
        found.clear();
        if count >= SAMPLE && count > self.items.len() / LARGE_SHARE && self.scan(centre, count, found) {
            return;
        }
        found.clear();
        let mut search = Search { centre, count, bound: f64::INFINITY, found };
        search.visit(&self.items, [0.0; 3]);
        search.cut_back();
    }

    /// Scans all points, which is quickest where a large share of them is wanted. A sample brackets the distance of the last, and
    /// only the points within that
    /// bracket are selected among (Floyd and Rivest 1975). Says whether the bracket was right.
    fn scan(&self, centre: [f64; 3], count: usize, found: &mut Vec<Found>) -> bool {
        let bits = |item: &Item| squared(&item.point, &centre).to_bits();
        let stride = self.items.len() / SAMPLE;
        let mut sample: Vec<u64> = self.items.iter().step_by(stride).map(bits).collect();
        let mut at_rank =
            |rank: usize| if rank < sample.len() { *sample.select_nth_unstable(rank).1 } else { u64::MAX };
        let low = (count / stride).checked_sub(BRACKET).map_or(0, &mut at_rank);
        let high = at_rank(count / stride + BRACKET);

        let mut doubtful = Vec::new();
        for item in &self.items {
            match bits(item) {
                bits if bits < low => found.push((bits, item.vertex)),
                bits if bits <= high => doubtful.push((bits, item.vertex)),
                _ => {}
            }
        }
        let Some(missing) = count.checked_sub(found.len()).filter(|&missing| missing <= doubtful.len())
        else {
            return false;
        };
        if missing < doubtful.len() {
            doubtful.select_nth_unstable_by_key(missing, |found| found.0);
        }
        found.extend_from_slice(&doubtful[..missing]);
        true
    }
}

fn arrange(items: &mut [Item]) {
    if items.len() <= LEAF {
        return;
    }
    let extents = [0, 1, 2].map(|k| {
        let (low, high) =
            items.iter().fold((f64::MAX, f64::MIN), |(l, h), i| (l.min(i.point[k]), h.max(i.point[k])));
        high - low
    });
    let axis = (1..3).fold(0, |widest, k| if extents[k] > extents[widest] { k } else { widest });
    let (below, middle, above) =
        items.select_nth_unstable_by(items.len() / 2, |a, b| a.point[axis].total_cmp(&b.point[axis]));
    middle.axis = axis as u8;
    rayon::join(|| arrange(below), || arrange(above));
}

impl Search<'_> {
    /// `gaps` is how far the centre lies outside the range's box, along each axis.
    fn visit(&mut self, items: &[Item], mut gaps: [f64; 3]) {
        if squared(&gaps, &[0.0; 3]) >= self.bound {
            return;
        }
        if items.len() <= LEAF {
            return self.offer(items);
        }
        let middle = items.len() / 2;
        let axis = usize::from(items[middle].axis);
        let gap = self.centre[axis] - items[middle].point[axis];
        let below = &items[..middle];
        let above = &items[middle + 1..];
        let (near, far) = if gap < 0.0 { (below, above) } else { (above, below) };
        self.visit(near, gaps);
        self.offer(&items[middle..=middle]);
        gaps[axis] = gap;
        self.visit(far, gaps);
    }

    fn offer(&mut self, items: &[Item]) {
        for item in items {
            let distance = squared(&item.point, &self.centre);
            if distance < self.bound {
                self.found.push((distance.to_bits(), item.vertex));
            }
        }
        if self.found.len() > self.count + self.count / 2 {
            self.cut_back();
        }
    }

    fn cut_back(&mut self) {
        if self.found.len() > self.count {
            self.bound =
                f64::from_bits(self.found.select_nth_unstable_by_key(self.count - 1, |found| found.0).1.0);
            self.found.truncate(self.count);
        }
    }
}

#[test]
fn few_or_many_it_finds_what_sorting_finds() {
    let mut random = batchlayout_graph::Random::new(1, 0);
    let points: Vec<[f64; 3]> =
        (0..20_000).map(|_| [random.unit(), random.below(50) as f64 / 50.0, 0.0]).collect();
    let nearest = Nearest::new(&points);
    let mut found = Vec::new();
    for (&centre, count) in points.iter().zip([1, 40, 1100, 1300, 5000, 19_990, 20_000]) {
        let mut all: Vec<Found> =
            points.iter().zip(0..).map(|(p, v)| (squared(p, &centre).to_bits(), v)).collect();
        all.sort_unstable();
        nearest.find(centre, count, &mut found);
        found.sort_unstable();
        assert!(found == all[..count], "{count}");
    }
}
