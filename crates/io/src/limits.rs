//! Bounds on input.

/// Bounds on hostile or damaged input. The defaults lie well above real files.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Limits {
    /// How deep elements, lists and subgraphs may nest: 256. It cannot be raised.
    pub nesting: usize,
    /// The bytes in one id, cell, string or run of text: 16 MiB.
    pub token: usize,
    /// Compressed data may expand to this many bytes, 256 MiB, plus `expansion_ratio` times its size.
    pub expansion_floor: u64,
    /// 100.
    pub expansion_ratio: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 256, token: 16 << 20, expansion_floor: 256 << 20, expansion_ratio: 100 }
    }
}
