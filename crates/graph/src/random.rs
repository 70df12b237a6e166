//! Seeded randomness that never changes between releases or machines.

/// SplitMix64. Seeding is free, so parallel code gives each vertex a stream of its own.
#[derive(Debug, Clone)]
pub struct Random(u64);

impl Random {
    /// The generator for one of a seed's independent streams.
    #[inline]
    pub fn new(seed: u64, stream: u64) -> Self {
        Self(Self(Self(seed).bits() ^ stream).bits())
    }

    /// 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number in `0..bound`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// A number in [0, 1).
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A point in the disc or ball of radius 1.
    #[inline]
    pub fn in_ball<const D: usize>(&mut self) -> [f32; D] {
        loop {
            let point = [(); D].map(|()| (2.0 * self.unit() - 1.0) as f32);
            if point.iter().map(|c| c * c).sum::<f32>() <= 1.0 {
                return point;
            }
        }
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
