//! Every number by which the multilevel method was tuned, with what it trades.
//!
//! `docs/tuning.md` says how they were found, and how to judge a change. A pair of sizes is a [`ramp`]: behaviour
//! changes smoothly from the first to the second. At a single size it jumps, so `cargo xtask bench quality` has graphs
//! on both sides of each.

mod forces;

pub use forces::*;

// Sizes at which the method changes, in vertices.

/// A component up to this size gets full stress, as any set-up would cost more.
pub const TINY: usize = 20;
/// Coarsening stops here. A larger coarsest level gains no stress, and a smaller one loses some.
pub const COARSEST: usize = 500;
/// Nobody minds the time that this many vertices take, so a smaller graph gets as much.
pub const INSTANT: usize = 4000;
/// Small components get their whole finish in a graph of up to the first number of vertices, and none from the second.
pub const FINISHED: [f32; 2] = [1500.0, 5000.0];
/// A larger level is merged even if it collapses. Its stress would be slow, and its twins would all meet on one point.
pub const LARGEST_SHAPED: usize = 4000;
/// Larger levels go without landmarks. A few iterations cannot bend them, and up to here the search stays in the cache.
pub const LARGEST_GUIDED: usize = 20_000;
/// From here on, the vertices are renumbered group by group, which repays its copy of the edges.
pub const RENUMBERED: usize = 100_000;
/// In a graph with more edges, subgroups would be too small to see, and the search would take time.
pub const MOST_EDGES_WITH_SUBGROUPS: usize = 250_000;

// Ramps.

/// Between these sizes, groups whose vertices have room for their labels turn into crowded ones.
pub const CROWDING: [usize; 2] = [100, 2000];
/// Between these sizes a small graph's iterations turn into a middling one's, and between the next into a large one's.
pub const SMALL: [usize; 2] = [1600, 5000];
pub const LARGE: [usize; 2] = [30_000, 1_000_000];
pub const LARGE_WITH_GROUPS: [usize; 2] = [25_000, 300_000];
/// Between these sizes of a level, a fine and fresh sum of the repulsion stops being cheap.
pub const SMALL_LEVEL: [usize; 2] = [1500, 4000];
/// Between these sizes, a picture whose pixels can tell all vertices apart turns into one that is seen by zooming in.
pub const ZOOMED: [usize; 2] = [60_000, 150_000];
/// Between these sizes, making room fades out, as it would take longer than all else and gain nothing that can be seen.
pub const UNSPACED: [usize; 2] = [100_000, 1_000_000];
/// Between these mean masses of its vertices, a level becomes so deep that those below it have time to mend neighbourhoods.
pub const DEEP: [usize; 2] = [3, 10];

// Apexes.

/// An apex is joined to half of the vertices, or to this many times the root of their number, as is a dense row in
/// the ordering AMD (Amestoy, Davis and Duff 2004).
pub const APEX_DEGREE: f32 = 10.0;
/// Its degree is this many times that of any other vertex. A hub among hubs is part of the shape.
pub const APEX_GAP: f32 = 2.5;
/// At most one vertex in so many is an apex. A smaller wheel is drawn well as it is.
pub const VERTICES_FOR_AN_APEX: usize = 8;
/// The share of the other vertices that must stay connected. The rest is placed without forces.
pub const LEAST_CORE: f32 = 0.95;

// Coarsening, and the coarsest level's shape.

/// A dense graph is a network, and may be sampled, if a search spreads in so many hops. No mesh does.
pub const DENSE_NETWORK_HOPS: usize = 4;
/// One of many components is coarsened to this share of its vertices, as its shape would cost more than its levels.
pub const COARSEST_SHARE: f32 = 0.125;
/// The fewest vertices that groups are coarsened to.
pub const LEAST_COARSEST: usize = 8;
/// A level that falls this many times short of the target has collapsed.
pub const COLLAPSE: usize = 8;
/// With fewer, an unlucky choice now and then leaves a twist.
pub const LANDMARKS: usize = 64;
/// The descent of the coarsest level's stress. The relaxation that follows makes more of either needless.
pub const SHAPING_EPOCHS: usize = 25;
pub const LAST_SHAPING_RATE: f32 = 0.03;
/// In typical edges, how far its vertices are then shaken.
pub const SHAPING_JITTER: f32 = 0.15;

// The start of a finer level.

/// The share of the way to its neighbours' mean that a vertex goes in one sweep. At 1, neighbours would swap places.
pub const SMOOTHING_STEP: f32 = 0.8;
/// With more siblings than this for each of its edges, a vertex starts in a disc.
pub const ORDINARY_SIBLINGS: f32 = 4.0;
/// That disc's radius, in edges of the level above, over the root of the further siblings.
pub const JITTER_GROWTH: f32 = 0.19;

// Relaxation.

/// A level gets more iterations than the finest, by this power of how much cheaper they are.
pub const ITERATION_GROWTH: f32 = 0.38;
pub const MOST_ITERATIONS: f32 = 100.0;
/// Anchors positions have no coarse levels behind them, so they need more.
pub const REFINING_ITERATIONS: f32 = 48.0;
/// The opening angle where errors would bend a straight path: on small levels, and along chains.
pub const FINE_THETA: f32 = 1.2;
/// The factor on the guidance of a deep level.
pub const DEEP_GUIDANCE: f32 = 1.3;
/// Targets that move slowly are found every so many iterations: those of the landmarks and groups, and the rim.
pub const GUIDE_INTERVAL: usize = 4;
pub const RIM_INTERVAL: usize = 12;
/// How far a picture with hubs or with groups may reach, in radii of its bulk.
pub const RIM: f32 = 1.5;
pub const RIM_OF_GROUPS: f32 = 1.2;

// Chains. Two of their links that change places make a loop, and nothing beside them undoes it.

/// Care for that is taken by this power of the share of vertices with two edges. It doubles the work, so it is for
/// rings and paths, and only a little for roads.
pub const CHAIN_POWER: f32 = 8.0;
/// The smoothing and the first cap with full care.
pub const CHAIN_SMOOTHING: f32 = 4.0;
pub const CHAIN_CAP: f32 = 0.35;

// Room for each vertex.

/// A vertex is crowded within so many even spacings, and each gets room of the next radius.
pub const CROWDED: f32 = 0.072;
pub const ROOM: f32 = 0.1;
/// In typical edges, the most that counts as the even spacing, for each edge that there is to a vertex.
pub const WIDEST_SPACING: f32 = 2.5;
/// A pile grows by about half in an iteration, so this is enough for any.
pub const SPACING_ITERATIONS: f32 = 60.0;
/// The share of crowded vertices that is let pass.
pub const TOLERATED: f32 = 0.002;
pub const TOLERATED_IF_ZOOMED: f32 = 0.007;

// Groups.

/// Up to this share of edges between groups, the graph's own structure shapes the picture fully. At twice as much it
/// has only the least trust.
pub const TRUSTED_MIXING: f32 = 0.3;
pub const LEAST_TRUST: f32 = 0.15;
/// The strength of an edge between groups or subgroups, beside one within. Less makes wider gaps.
pub const BETWEEN_ROOMY_GROUPS: f32 = 0.35;
pub const BETWEEN_GROUPS: f32 = 0.12;
pub const BETWEEN_SUBGROUPS: f32 = 0.5;
/// Subgroups are the communities at this many times the resolution.
pub const SUBGROUP_RESOLUTION: f32 = 4.0;
/// The pull towards a group's centre grows with the crowding, with the square of the mixing, and as trust falls.
pub const GRAVITY_FOR_CROWDING: f32 = 0.07;
pub const GRAVITY_FOR_MIXING: f32 = 2.0;
pub const GRAVITY_FOR_DISTRUST: f32 = 3.0;
/// The gap between two groups over their radii, if no edge leaves them; and the share of such edges at which they touch.
pub const WIDEST_GAP: f32 = 0.45;
pub const TOUCHING_MIXING: f32 = 0.45;
/// Weaker groups blend by at most this share of their radii. More costs purity.
pub const MOST_BLENDING: f32 = 0.15;

// A time limit.

/// The share of it after which the search for communities hurries, and that after which the picture goes without.
pub const UNHURRIED_SEARCH: f32 = 0.2;
pub const LONGEST_SEARCH: f32 = 0.85;
/// Without its coarse levels, a picture is noise. So coarsening may go on to this multiple of the limit, and each level
/// that is small enough to be guided gets so many iterations.
pub const MOST_OVERRUN: f32 = 1.5;
pub const FEWEST_ITERATIONS: usize = 12;

/// The value a `share` of the way from one to the other.
pub fn blend(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

/// From 0 up to the first size to 1 from the second on, evenly in the logarithm.
pub fn ramp(size: usize, [low, high]: [usize; 2]) -> f32 {
    (libm::logf(size as f32 / low as f32) / libm::logf(high as f32 / low as f32)).clamp(0.0, 1.0)
}
