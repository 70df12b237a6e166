//! The streams of [`Random`](crate::Random) that a layout draws from, so that no two uses share one.
//!
//! A use that recurs on every level takes the level's size as its stream, or that plus the vertex.

/// The greedy or the random start.
pub const START: u64 = 0;
/// The nudges that part coincident points.
pub const SEPARATION: u64 = 1;
/// The pivots of pivot MDS.
pub const PIVOTS: u64 = 2;
/// The nudges that take pivot MDS's result off a line.
pub const PIVOT_JITTER: u64 = 3;
/// The vectors that power iteration starts from.
pub const POWER_ITERATION: u64 = 4;
/// Which vertices share a random minibatch.
pub const BATCH_ORDER: u64 = 5;
/// The choice of landmarks.
pub const LANDMARKS: u64 = 6;
/// The order of the landmarks in each epoch of the stress descent.
pub const DESCENT_ORDER: u64 = 7;
/// The start and the order of pairs in a tiny component.
pub const TINY_COMPONENT: u64 = 8;
/// The ties between the pieces of a group.
pub const GROUP_TIES: u64 = 9;
/// The places that an apex tries.
pub const APEX: u64 = 10;
/// The edges that stand for a dense network.
pub const DENSE_SAMPLE: u64 = 11;
/// The starts and the moves of a small component's finish.
pub const FINISH: u64 = 12;
/// This stream serves the search for an arrangement of vertices that have sizes.
pub const ARRANGEMENT: u64 = 13;
/// The orders that layers start from.
pub const LAYERS: u64 = 14;
