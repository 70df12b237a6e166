//! One anti-aliased line, added to rows of ink.

use std::ops::Range;

use crate::geometry::Point;

/// The sums of red, green and blue times coverage, and of coverage.
pub(super) type Ink = [f32; 4];

/// A row of ink has this many pixels before the image's first, and at least as many after its last.
pub(super) const MARGIN: usize = 1;
/// A line that is narrower covers two pixels of each row.
const THIN: f32 = 1.5;
/// In fixed point, the whole and the fractional part cost a shift and a mask.
const ONE: f32 = 65536.0;

/// A line that advances at most a pixel across for each row. One that runs along x is drawn with the axes swapped.
#[derive(Clone, Copy)]
pub(super) struct Line {
    along: [f32; 2],
    /// Where it lies across, at `along[0]`.
    across: f32,
    slope: f32,
    /// Its width, measured across.
    breadth: f32,
}

impl Line {
    /// With the axis that it runs along; `None` if it has no length.
    #[inline]
    pub fn new([a, b]: [Point; 2], width: f32) -> Option<(usize, Self)> {
        let is_steep = (a[1] - b[1]).abs() > (a[0] - b[0]).abs();
        let [a, b] = if is_steep { [[a[1], a[0]], [b[1], b[0]]] } else { [a, b] };
        let [from, to] = if a[0] <= b[0] { [a, b] } else { [b, a] };
        let slope = (to[1] - from[1]) / (to[0] - from[0]);
        let breadth = width * (1.0 + slope * slope).sqrt();
        (from[0] < to[0]).then_some((
            usize::from(is_steep),
            Self { along: [from[0], to[0]], across: from[1], slope, breadth },
        ))
    }

    #[inline]
    pub fn rows(&self) -> Range<usize> {
        self.along[0] as u32 as usize..self.along[1] as u32 as usize + 1
    }

    /// Draws the part that falls in `rows`, which `ink` holds, with `stride` pixels in each.
    #[inline]
    pub fn draw(&self, colour: Ink, ink: &mut [Ink], stride: usize, rows: &Range<usize>) {
        let own = self.rows();
        let first = own.start.max(rows.start);
        let count = own.end.min(rows.end).saturating_sub(first);
        let ink = &mut ink[(first - rows.start) * stride..];
        let top = first as i32 as f32;
        let middle = self.across + (top + 0.5 - self.along[0]) * self.slope + MARGIN as f32;
        let covered = |row: usize| {
            let top = top + row as i32 as f32;
            lesser(self.along[1], top + 1.0) + lesser(-self.along[0], -top)
        };
        let last = middle + (count as i32 - 1) as f32 * self.slope;
        let is_inside = lesser(middle, last) >= 0.5 && lesser(-middle, -last) > 1.0 - stride as i32 as f32;
        if self.breadth >= THIN || !is_inside {
            self.draw_broad(colour, ink, stride, count, middle, covered);
        } else if own.start < rows.start && rows.end < own.end {
            self.draw_thin(colour, ink, stride, count, middle, |_| 1.0);
        } else {
            self.draw_thin(colour, ink, stride, count, middle, covered);
        }
    }

    /// In the first row the line's `middle` lies there. It has `covered(row)` of each row's height.
    #[inline(always)]
    fn draw_thin(
        &self,
        colour: Ink,
        ink: &mut [Ink],
        stride: usize,
        count: usize,
        middle: f32,
        covered: impl Fn(usize) -> f32,
    ) {
        let whole = colour.map(|c| c * self.breadth);
        let grain = whole.map(|c| c / ONE);
        // Among all pixels, and in fixed point.
        let mut left = u64::from(((middle - 0.5) * ONE) as u32);
        let step = ((stride as u64) << 16).wrapping_add_signed(((self.slope * ONE) as i32).into());
        for row in 0..count {
            let cell = (left >> 16) as usize;
            if let Some([near, far]) = ink.get_mut(cell..cell + 2) {
                let spilt = grain.map(|c| c * f32::from(left as u16));
                add(near, covered(row), std::array::from_fn(|k| whole[k] - spilt[k]));
                add(far, covered(row), spilt);
            }
            left += step;
        }
    }

    /// It is cut off at the sheet's sides.
    fn draw_broad(
        &self,
        colour: Ink,
        ink: &mut [Ink],
        stride: usize,
        count: usize,
        middle: f32,
        covered: impl Fn(usize) -> f32,
    ) {
        for (row, pixels) in ink.chunks_mut(stride).take(count).enumerate() {
            let [low, high] = [-0.5, 0.5].map(|side| middle + row as f32 * self.slope + side * self.breadth);
            for (cell, pixel) in pixels.iter_mut().enumerate().take(high.ceil() as usize).skip(low as usize) {
                add(pixel, covered(row) * (high.min(cell as f32 + 1.0) - low.max(cell as f32)), colour);
            }
        }
    }
}

#[inline(always)]
pub(super) fn add(pixel: &mut Ink, amount: f32, colour: Ink) {
    *pixel = std::array::from_fn(|k| pixel[k] + amount * colour[k]);
}

/// One instruction, where `f32::min` takes several to look for NaN.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[test]
fn a_line_leaves_the_ink_of_its_area_and_only_along_its_way() {
    const SIDE: usize = 64;
    let mut random = batchlayout_graph::Random::new(1, 0);
    for width in [1.0, 1.0, 1.0, 3.0, 4.5].repeat(20) {
        let ends = [(); 2].map(|()| [(); 2].map(|()| 8.0 + 48.0 * random.unit() as f32));
        let (axis, line) = Line::new(ends, width).unwrap();
        let mut ink = vec![[0.0; 4]; SIDE * SIDE];
        for (band, rows) in ink.chunks_mut(8 * SIDE).enumerate() {
            let range = 8 * band..8 * band + 8;
            if line.rows().start < range.end {
                line.draw([1.0; 4], rows, SIDE, &range);
            }
        }
        let length = crate::geometry::distance(ends[0], ends[1]);
        let mut total = 0.0;
        for (index, pixel) in ink.iter().enumerate().filter(|(_, pixel)| pixel[3] > 0.0) {
            let mut centre = [(index % SIDE - MARGIN) as f32 + 0.5; 2];
            centre[axis] = (index / SIDE) as f32 + 0.5;
            let on_line =
                (0..=1000).map(|step| crate::geometry::between(ends[0], ends[1], step as f32 / 1000.0));
            let nearest =
                on_line.map(|point| crate::geometry::distance(point, centre)).fold(f32::MAX, f32::min);
            assert!(nearest < 0.75 * width + 1.0, "{ends:?}");
            total += pixel[3];
        }
        assert!((total / (width * length) - 1.0).abs() < 1e-3, "{ends:?}");
    }
}
