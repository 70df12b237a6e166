//! The common line of a sparse matrix, fast: two indices of up to eight digits, and at most a decimal number.
//!
//! One vector pass marks the digits and the line ends. So the lengths of the numbers cost no branches, and
//! the next line can start before this one is checked.

use fearless_simd::{prelude::*, u8x16};

/// Places in a line are kept below this, which spares the bounds checks.
const PLACES: usize = 64;

/// The indices on the first line of `text`, and its length with the line end. A value is checked and not read.
/// `None` says only that the line needs the general parser, as one near the end of `text` always does.
#[inline(always)]
pub(super) fn plain_entry<const VALUE: bool>(simd: impl Simd, text: &[u8]) -> Option<([u32; 2], usize)> {
    let line = Line::new(simd, text.first_chunk()?, if VALUE { 3 } else { 2 });
    let end = line.newlines.trailing_zeros() as usize;
    let (row, after) = line.index(line.skip_blanks(0))?;
    let (column, mut after) = line.index(line.after_blanks(after)?)?;
    if VALUE {
        after = line.after_number(line.after_blanks(after)?)?;
    }
    if after != end {
        after = line.skip_blanks(after);
        after += usize::from(line.byte(after) == b'\r');
    }
    (after == end && end < PLACES).then_some(([row, column], end + 1))
}

struct Line<'a> {
    bytes: &'a [u8; PLACES + 8],
    /// A bit for each byte, as far as they were marked.
    digits: u64,
    newlines: u64,
}

impl<'a> Line<'a> {
    #[inline(always)]
    fn new(simd: impl Simd, bytes: &'a [u8; PLACES + 8], vectors: usize) -> Self {
        let mut digits = 0;
        let mut newlines = 0;
        for (i, &sixteen) in bytes.as_chunks().0[..vectors].iter().enumerate() {
            let vector = u8x16::load_array(simd, sixteen);
            digits |= (vector - b'0').simd_le(9).to_bitmask() << (16 * i);
            newlines |= vector.simd_eq(b'\n').to_bitmask() << (16 * i);
        }
        Self { bytes, digits, newlines }
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.bytes[at % PLACES]
    }

    #[inline(always)]
    fn is_blank(&self, at: usize) -> bool {
        matches!(self.byte(at), b' ' | b'\t')
    }

    #[inline(always)]
    fn skip_blanks(&self, at: usize) -> usize {
        // Out of line, or it is unrolled and slows the lines that have no padding.
        #[cold]
        #[inline(never)]
        fn count(bytes: &[u8]) -> usize {
            bytes.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
        }
        if self.is_blank(at) { at + count(&self.bytes[at % PLACES..]) } else { at }
    }

    /// As the other `after` methods, it wants at least one.
    #[inline(always)]
    fn after_blanks(&self, at: usize) -> Option<usize> {
        self.is_blank(at).then(|| self.skip_blanks(at + 1))
    }

    #[inline(always)]
    fn skip_digits(&self, at: usize) -> usize {
        at + (!self.digits >> (at % PLACES)).trailing_zeros() as usize
    }

    #[inline(always)]
    fn skip_sign(&self, at: usize) -> usize {
        at + usize::from(matches!(self.byte(at), b'-' | b'+'))
    }

    #[inline(always)]
    fn after_signed_digits(&self, at: usize) -> Option<usize> {
        let first = self.skip_sign(at);
        Some(self.skip_digits(first)).filter(|&end| end > first)
    }

    #[inline(always)]
    fn after_number(&self, at: usize) -> Option<usize> {
        // Fortran leaves out the 0 before the point.
        let start = self.skip_sign(at);
        let point = self.skip_digits(start);
        let has_point = usize::from(self.byte(point) == b'.');
        let end = self.skip_digits(point + has_point);
        if end == start + has_point {
            return None;
        }
        if matches!(self.byte(end), b'e' | b'E') { self.after_signed_digits(end + 1) } else { Some(end) }
    }

    /// The value of the digits at `at`, from one 64-bit word and without a loop, and where they end.
    #[inline(always)]
    fn index(&self, at: usize) -> Option<(u32, usize)> {
        let end = self.skip_digits(at);
        if !(1..=8).contains(&(end - at)) {
            return None;
        }
        let word = u64::from_le_bytes(*self.bytes[at % PLACES..].first_chunk()?);
        let digits = (word & 0x0f0f_0f0f_0f0f_0f0f) << (64 - 8 * (end - at));
        let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, end))
    }
}

#[test]
fn what_it_accepts_the_general_parser_reads_alike() {
    use crate::text::{line_end, next_line, number, whole_number, words};
    const PIECES: [&str; 14] =
        ["7", "305", "99999999", " ", "\t", "                  ", "-", "+", ".", "e", "E-", "\r", "/", ":"];
    let mut random = batchlayout_graph::Random::new(1, 0);
    let mut accepted = [0; 2];
    for _ in 0..200_000 {
        let mut parts = vec!["12", " ", "3456", " ", "-", "1", ".", "25", "e", "+", "3"];
        parts.truncate(3 + random.below(9));
        for _ in 0..random.below(5) {
            let at = random.below(parts.len());
            let piece = PIECES[random.below(14)];
            parts.splice(at..at + random.below(2), [piece]);
        }
        let text = (parts.concat() + "\n" + &"1 2\n".repeat(20)).into_bytes();
        let found: Vec<_> = words(&text[..line_end(&text, 0)]).collect();
        let level = fearless_simd::Level::new();
        let entries = fearless_simd::dispatch!(level, simd => [plain_entry::<false>(simd, &text), plain_entry::<true>(simd, &text)]);
        for (values, entry) in entries.into_iter().enumerate() {
            let Some((indices, length)) = entry else { continue };
            assert_eq!((found.len(), length), (2 + values, next_line(&text, 0)), "{parts:?}");
            assert_eq!([found[0], found[1]].map(whole_number), indices.map(|i| Some(i.into())), "{parts:?}");
            assert!(found[2..].iter().all(|word| number(word).is_some()), "{parts:?}");
            accepted[values] += 1;
        }
    }
    assert!(accepted.iter().all(|&count| count > 10_000), "{accepted:?}");
}
