//! Boxes around edges or bodies, laid out so that many are compared with another at once.

use crate::finish::Point;
use crate::finish::faults::{larger, smaller};

const BLOCK: usize = 32;

/// Left, bottom, right and top.
pub(crate) type Span = [f32; 4];

#[inline(always)]
pub(crate) fn span_of(a: Point, b: Point) -> Span {
    [smaller(a[0], b[0]), smaller(a[1], b[1]), larger(a[0], b[0]), larger(a[1], b[1])]
}

#[inline(always)]
pub(crate) fn meet(a: &Span, b: &Span) -> bool {
    (a[0] <= b[2]) & (b[0] <= a[2]) & (a[1] <= b[3]) & (b[1] <= a[3])
}

/// Each block holds its boxes side by side.
pub(crate) struct Spans(Vec<[[f32; BLOCK]; 4]>);

impl Spans {
    /// Makes `count` spans that meet nothing.
    pub fn new(count: usize) -> Self {
        Self(vec![[[f32::NAN; BLOCK]; 4]; count.div_ceil(BLOCK)])
    }

    pub fn set(&mut self, number: usize, span: Span) {
        (0..4).for_each(|side| self.0[number / BLOCK][side][number % BLOCK] = span[side]);
    }

    /// Visits the numbers of those that meet a span, in rising order.
    #[inline(always)]
    pub fn each_meeting(&self, span: &Span, mut visit: impl FnMut(usize)) {
        for (number, [left, bottom, right, top]) in self.0.iter().enumerate() {
            let mut bits = 0_u32;
            for place in 0..BLOCK {
                let meets = meet(&[left[place], bottom[place], right[place], top[place]], span);
                bits |= if meets { 1 << place } else { 0 };
            }
            while bits != 0 {
                visit(number * BLOCK + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }
}
