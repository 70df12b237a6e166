//! One anti-aliased line, added to a band of rows of ink.

use std::hint::select_unpredictable;
use std::ops::Range;

use batchlayout_figure::Point;

/// The sums of red, green and blue times coverage, and of coverage.
pub(super) type Ink = [f32; 4];

/// A row of ink has this many pixels before the image's first, and at least as many after its last.
pub(super) const MARGIN: usize = 1;
/// A line that is narrower covers two pixels in each step.
const THIN: f32 = 1.5;
/// In fixed point, the whole and the fractional part cost a shift and a mask.
const ONE: f32 = 65536.0;

/// Some whole rows of ink.
pub(super) struct Band<'a> {
    /// After the rows comes a spare pixel, which takes what falls outside of them.
    pub ink: &'a mut [Ink],
    /// The pixels in a row, with its margins.
    pub stride: usize,
    pub rows: Range<usize>,
}

/// A line is drawn in steps of a pixel along one axis, in each of which it moves at most a pixel across.
#[derive(Clone, Copy)]
pub(super) struct Line {
    /// Whether it runs along y.
    pub is_steep: bool,
    along: [f32; 2],
    /// Where the line lies across, at `along[0]`.
    across: f32,
    slope: f32,
    /// The line's width, measured across.
    breadth: f32,
}

impl Line {
    /// `None` if it has no length.
    #[inline]
    pub fn new([a, b]: [Point; 2], width: f32) -> Option<Self> {
        let is_steep = (a[1] - b[1]).abs() > (a[0] - b[0]).abs();
        let [a, b] = select_unpredictable(is_steep, [[a[1], a[0]], [b[1], b[0]]], [a, b]);
        let [from, to] = select_unpredictable(a[0] <= b[0], [a, b], [b, a]);
        let slope = (to[1] - from[1]) / (to[0] - from[0]);
        let breadth = width * (1.0 + slope * slope).sqrt();
        (from[0] < to[0]).then_some(Self {
            is_steep,
            along: [from[0], to[0]],
            across: from[1],
            slope,
            breadth,
        })
    }

    /// The rows that may get some of its ink.
    #[inline]
    pub fn rows(&self) -> Range<usize> {
        let end = self.across_at(self.along[1]);
        let aside = [lesser(self.across, end) - self.reach(), greater(self.across, end) + self.reach()];
        let [top, bottom] = select_unpredictable(self.is_steep, self.along, aside);
        whole(top)..whole(bottom) + 1
    }

    #[inline(always)]
    fn across_at(&self, along: f32) -> f32 {
        self.across + (along - self.along[0]) * self.slope
    }

    /// How far across its ink may lie from it.
    #[inline(always)]
    fn reach(&self) -> f32 {
        0.5 * self.breadth + 1.25
    }

    /// How much of a step it covers.
    #[inline(always)]
    fn covered(&self, step: usize) -> f32 {
        let start = step as i32 as f32;
        lesser(self.along[1], start + 1.0) - greater(self.along[0], start)
    }

    /// Draws the part that falls in the `band`.
    #[inline]
    pub fn draw(&self, colour: Ink, band: &mut Band) {
        if self.is_steep { self.draw_steep(colour, band) } else { self.draw_flat(colour, band) }
    }

    #[inline(always)]
    fn draw_steep(&self, colour: Ink, band: &mut Band) {
        let steps = whole(self.along[0]).max(band.rows.start)..(whole(self.along[1]) + 1).min(band.rows.end);
        let middle = |step: usize| self.across_at(step as i32 as f32 + 0.5) + MARGIN as f32;
        let [first, last] = [middle(steps.start), middle(steps.end.saturating_sub(1))];
        let is_inside = lesser(first, last) >= 0.5 && greater(first, last) < band.stride as i32 as f32 - 1.0;
        let row = (steps.start - band.rows.start) * band.stride;
        if self.breadth < THIN && is_inside {
            self.draw_thin(colour, band.ink, steps, first, row, [band.stride, 1]);
        } else {
            self.draw_broad(colour, band.ink, steps, first, row, [band.stride, 1], band.stride);
        }
    }

    #[inline(always)]
    fn draw_flat(&self, colour: Ink, band: &mut Band) {
        let [top, bottom] = [band.rows.start, band.rows.end].map(|row| row as i32 as f32);
        // A level line has no finite crossings, and then its own ends count.
        let [a, b] = [top - self.reach(), bottom + self.reach()]
            .map(|row| self.along[0] + (row - self.across) / self.slope);
        let start = whole(greater(lesser(a, b), self.along[0]));
        let end = whole(lesser(greater(a, b), self.along[1])) + 1;
        let steps = start..end.min(band.stride - MARGIN);
        let first = self.across_at(start as i32 as f32 + 0.5) - top;
        if self.breadth < THIN {
            self.draw_thin(colour, band.ink, steps, first, MARGIN + start, [1, band.stride]);
        } else {
            self.draw_broad(
                colour,
                band.ink,
                steps,
                first,
                MARGIN + start,
                [1, band.stride],
                band.rows.len(),
            );
        }
    }

    /// In the first of the `steps`, the line lies `middle` pixels across from the pixel `origin`. The `strides` lead from
    /// a pixel to the next along and across.
    #[inline(always)]
    fn draw_thin(
        &self,
        colour: Ink,
        ink: &mut [Ink],
        steps: Range<usize>,
        middle: f32,
        mut origin: usize,
        strides: [usize; 2],
    ) {
        let Some(spare) = ink.len().checked_sub(1) else { return };
        let full = colour.map(|c| c * self.breadth);
        let grain = full.map(|c| c / ONE);
        let mut edge = ((middle - 0.5) * ONE) as i64;
        let slope = (self.slope * ONE) as i64;
        let is_whole = self.along[0] <= steps.start as i32 as f32 && steps.end as i32 as f32 <= self.along[1];
        for step in steps {
            let covered = if is_whole { 1.0 } else { self.covered(step) };
            let near = origin.wrapping_add(((edge >> 16) as usize).wrapping_mul(strides[1]));
            let spilt = grain.map(|c| c * f32::from(edge as u16));
            add(&mut ink[near.min(spare)], covered, std::array::from_fn(|k| full[k] - spilt[k]));
            add(&mut ink[near.wrapping_add(strides[1]).min(spare)], covered, spilt);
            origin += strides[0];
            edge += slope;
        }
    }

    /// Draws a line of any breadth. It is cut off beyond the `room` that there is across.
    #[expect(clippy::too_many_arguments, reason = "those of `draw_thin`, and one more")]
    fn draw_broad(
        &self,
        colour: Ink,
        ink: &mut [Ink],
        steps: Range<usize>,
        middle: f32,
        origin: usize,
        strides: [usize; 2],
        room: usize,
    ) {
        for (taken, step) in steps.enumerate() {
            let [low, high] =
                [-0.5, 0.5].map(|side| middle + taken as f32 * self.slope + side * self.breadth);
            for cell in low as usize..(high.ceil() as usize).min(room) {
                let share = high.min(cell as f32 + 1.0) - low.max(cell as f32);
                add(
                    &mut ink[origin + taken * strides[0] + cell * strides[1]],
                    self.covered(step) * share,
                    colour,
                );
            }
        }
    }
}

#[inline(always)]
pub(super) fn add(pixel: &mut Ink, amount: f32, colour: Ink) {
    *pixel = std::array::from_fn(|k| pixel[k] + amount * colour[k]);
}

/// The pixel in which a coordinate lies, or the first.
#[inline(always)]
fn whole(coordinate: f32) -> usize {
    coordinate as u32 as usize
}

/// One instruction, where `f32::min` takes several to look for NaN. If `a` is that, this is `b`.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[test]
fn a_line_leaves_the_ink_of_its_area_and_only_along_its_way() {
    use batchlayout_graph::geometry::{between, distance};
    const SIDE: usize = 64;
    let mut random = batchlayout_graph::Random::new(1, 0);
    for (trial, width) in [1.0, 1.0, 0.5, 3.0, 4.5].repeat(40).into_iter().enumerate() {
        let mut ends = [(); 2].map(|()| [(); 2].map(|()| 8.0 + 48.0 * random.unit() as f32));
        if trial % 7 < 2 {
            // It is level or upright, and lies on a band's border.
            ends.iter_mut().for_each(|end| end[trial % 7] = 16.0);
        }
        let line = Line::new(ends, width).unwrap();
        let mut sheet = Vec::new();
        for rows in (0..SIDE).step_by(8).map(|top| top..top + 8) {
            let mut ink = vec![[0.0; 4]; 8 * SIDE + 1];
            if line.rows().start < rows.end && rows.start < line.rows().end {
                line.draw([1.0; 4], &mut Band { ink: &mut ink, stride: SIDE, rows });
            }
            sheet.extend_from_slice(&ink[..8 * SIDE]);
        }
        let mut total = 0.0;
        for (index, pixel) in sheet.iter().enumerate().filter(|(_, pixel)| pixel[3] > 0.0) {
            let centre = [(index % SIDE - MARGIN) as f32 + 0.5, (index / SIDE) as f32 + 0.5];
            let on_line = (0..=1000).map(|step| between(ends[0], ends[1], step as f32 / 1000.0));
            let nearest = on_line.map(|point| distance(point, centre)).fold(f32::MAX, f32::min);
            assert!(nearest < 0.75 * width + 1.0, "{ends:?}");
            total += pixel[3];
        }
        assert!((total / (width * distance(ends[0], ends[1])) - 1.0).abs() < 1e-3, "{ends:?}");
    }
}
