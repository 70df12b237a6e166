//! The forces on a level, for each extreme kind of graph. Any other gets a blend of two.
//!
//! Lengths are in typical edges of the level.

use super::blend;

#[derive(Clone, Copy)]
pub struct Forces {
    /// The power of the length in a spring's force. Steep springs keep edges even, and gentle ones let some stretch.
    pub attraction: f32,
    /// Within this length a spring is linear, so that a gentle one does not pull a leaf onto its neighbour.
    pub slack: f32,
    /// The power of the distance in the repulsion. Nearer to -2 it reaches farther, which evens out the density and
    /// blurs neighbourhoods.
    pub repulsion: f32,
    /// The distance within which repulsion levels off, at first. Soft repulsion lets vertices pass each other.
    pub softening: f32,
    /// On the finest level the softening falls to this, so that no vertex hides another. Much harder, and a stale sum overshoots.
    pub last_softening: f32,
    /// The softening falls to this many even spacings if that is less, as edges around hubs are far longer than the way to the next vertex.
    pub most_softening: f32,
    /// The opening angle on large levels.
    pub theta: f32,
    /// The share of the iterations that sum the repulsion afresh. It costs three times as much as the rest of one.
    pub freshness: f32,
    /// How much of the repulsion's stiffness counts against a move. With none, a vertex would bounce off a close one.
    pub caution: f32,
    /// The share of the way to its balance that a vertex goes in one iteration. Steeper springs overshoot sooner.
    pub rate: f32,
    /// The share of its last move that a vertex repeats, which lets long bends straighten in few iterations.
    pub momentum: f32,
    /// The longest move in the first iteration. More undoes more folds, and makes more.
    pub first_cap: f32,
    /// The cap in the last iteration, which is the noise that is left.
    pub last_cap: f32,
    /// The weight of stress against the other forces. More holds the shape, and presses thin parts into each other.
    pub guidance: f32,
    /// The share of it that is left at the end. Below 0 it ends early, as it pulls twins to one point.
    pub last_guidance: f32,
    /// How far the level's vertices go towards their neighbours' mean before it is relaxed, over all sweeps.
    pub smoothing: f32,
    /// How far they are then shaken along each axis, in edges of the level above. That parts siblings.
    pub jitter: f32,
    /// The iterations on the finest level: of a small graph, where time does not count and every edge is seen;
    pub small_iterations: f32,
    /// of a middling one;
    pub iterations: f32,
    /// and of a large one. Coarse levels take theirs from those.
    pub large_iterations: f32,
}

/// These forces suit a graph whose degrees are all alike.
pub const MESH: Forces = Forces {
    attraction: 0.85,
    slack: 0.9,
    repulsion: -2.8,
    softening: 0.8,
    last_softening: 0.24,
    most_softening: 0.7,
    theta: 2.0,
    freshness: 0.36,
    caution: 0.37,
    rate: 1.03,
    momentum: 0.91,
    first_cap: 0.8,
    last_cap: 0.035,
    guidance: 0.76,
    last_guidance: 1.0,
    smoothing: 1.6,
    jitter: 0.073,
    small_iterations: 30.0,
    iterations: 18.0,
    large_iterations: 12.0,
};

/// These forces suit a graph that has hubs. Some edges must be long there, and firmer guidance keeps the parts from drifting.
pub const HUBS: Forces = Forces {
    attraction: 0.6,
    slack: 0.28,
    repulsion: -2.13,
    softening: 0.54,
    last_softening: 0.2,
    most_softening: 0.2,
    theta: 2.0,
    freshness: 0.6,
    caution: 0.3,
    rate: 0.96,
    momentum: 0.78,
    first_cap: 1.4,
    last_cap: 0.051,
    guidance: 9.5,
    last_guidance: -0.5,
    smoothing: 0.8,
    jitter: 0.21,
    small_iterations: 30.0,
    iterations: 18.0,
    large_iterations: 5.0,
};

/// Coarse levels decide the shape, so they get steeper springs and more guidance.
pub const COARSE_MESH: Forces = Forces {
    attraction: 1.76,
    slack: 0.0,
    repulsion: -2.97,
    softening: 0.8,
    last_softening: 0.7,
    most_softening: 0.7,
    theta: 2.0,
    freshness: 0.27,
    caution: 0.4,
    rate: 0.67,
    momentum: 0.93,
    first_cap: 0.88,
    last_cap: 0.04,
    guidance: 3.97,
    last_guidance: 1.0,
    smoothing: 1.6,
    jitter: 0.038,
    small_iterations: 30.0,
    iterations: 11.0,
    large_iterations: 8.0,
};

pub const COARSE_HUBS: Forces = Forces {
    attraction: 1.28,
    slack: 0.0,
    repulsion: -2.49,
    softening: 1.14,
    last_softening: 0.7,
    most_softening: 0.7,
    theta: 2.0,
    freshness: 0.29,
    caution: 0.3,
    rate: 0.83,
    momentum: 0.93,
    first_cap: 1.37,
    last_cap: 0.14,
    guidance: 63.0,
    last_guidance: 1.0,
    smoothing: 0.8,
    jitter: 0.06,
    small_iterations: 30.0,
    iterations: 11.0,
    large_iterations: 8.0,
};

/// Groups in a graph so small that each vertex has room for its label.
pub const ROOMY_GROUPS: Forces = Forces {
    attraction: 0.8,
    slack: 0.5,
    repulsion: -3.0,
    softening: 0.5,
    last_softening: 0.7,
    most_softening: 0.07,
    theta: 2.0,
    freshness: 1.0,
    caution: 0.3,
    rate: 0.9,
    momentum: 0.85,
    first_cap: 2.0,
    last_cap: 0.05,
    guidance: 0.0,
    last_guidance: 1.0,
    smoothing: 0.8,
    jitter: 0.08,
    small_iterations: 22.0,
    iterations: 22.0,
    large_iterations: 10.0,
};

/// Attraction levels off, so that edges between groups may stretch. Repulsion is short in range, so that the groups
/// fill the page.
pub const GROUPS: Forces = Forces {
    attraction: -0.2,
    slack: 0.65,
    repulsion: -2.41,
    softening: 0.42,
    last_softening: 0.7,
    most_softening: 0.06,
    theta: 2.0,
    freshness: 0.55,
    caution: 0.29,
    rate: 0.91,
    momentum: 0.81,
    first_cap: 1.65,
    last_cap: 0.03,
    guidance: 0.0,
    last_guidance: 1.0,
    smoothing: 0.8,
    jitter: 0.063,
    small_iterations: 22.0,
    iterations: 20.0,
    large_iterations: 8.0,
};

/// Guidance only arranges the groups, on the coarse levels.
pub const COARSE_ROOMY_GROUPS: Forces = Forces { attraction: 1.0, guidance: 12.0, ..ROOMY_GROUPS };

pub const COARSE_GROUPS: Forces = Forces {
    attraction: 0.44,
    slack: 0.53,
    repulsion: -2.52,
    softening: 0.61,
    last_softening: 0.7,
    most_softening: 0.07,
    theta: 2.0,
    freshness: 0.42,
    caution: 0.26,
    rate: 0.93,
    momentum: 0.84,
    first_cap: 2.08,
    last_cap: 0.052,
    guidance: 20.0,
    last_guidance: 1.0,
    smoothing: 0.8,
    jitter: 0.11,
    small_iterations: 22.0,
    iterations: 22.0,
    large_iterations: 10.0,
};

/// These forces are like t-FDP's (Zhong et al. 2023): attraction levels off, and repulsion is bounded and short in range, so that a
/// community may stay tight. It leaves it to the last step to give each vertex room.
pub const CLUSTERS: Forces = Forces {
    attraction: 0.0,
    slack: 0.7,
    repulsion: -3.0,
    softening: 0.7,
    last_softening: 0.7,
    most_softening: 0.4,
    theta: 2.0,
    freshness: 1.0,
    caution: 0.3,
    rate: 0.8,
    momentum: 0.85,
    first_cap: 2.0,
    last_cap: 0.05,
    guidance: 0.0,
    last_guidance: 1.0,
    smoothing: 0.8,
    jitter: 0.08,
    small_iterations: 22.0,
    iterations: 70.0,
    large_iterations: 10.0,
};

impl Forces {
    /// These forces, a `share` of the way to the `other`.
    pub fn towards(&self, other: &Self, share: f32) -> Self {
        let between = |field: fn(&Self) -> f32| blend(field(self), field(other), share);
        Self {
            attraction: between(|forces| forces.attraction),
            slack: between(|forces| forces.slack),
            repulsion: between(|forces| forces.repulsion),
            softening: between(|forces| forces.softening),
            last_softening: between(|forces| forces.last_softening),
            most_softening: between(|forces| forces.most_softening),
            theta: between(|forces| forces.theta),
            freshness: between(|forces| forces.freshness),
            caution: between(|forces| forces.caution),
            rate: between(|forces| forces.rate),
            momentum: between(|forces| forces.momentum),
            first_cap: between(|forces| forces.first_cap),
            last_cap: between(|forces| forces.last_cap),
            guidance: between(|forces| forces.guidance),
            last_guidance: between(|forces| forces.last_guidance),
            smoothing: between(|forces| forces.smoothing),
            jitter: between(|forces| forces.jitter),
            small_iterations: between(|forces| forces.small_iterations),
            iterations: between(|forces| forces.iterations),
            large_iterations: between(|forces| forces.large_iterations),
        }
    }
}
