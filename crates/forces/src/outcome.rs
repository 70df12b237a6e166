//! What a run gives back.

use batchlayout_communities::Communities;

use crate::{Method, Phase, Positions, Simd};

/// Why a run ended.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoppedBy {
    /// It did all its iterations.
    #[default]
    Iterations,
    /// The energy changed by less than the tolerance.
    Tolerance,
    /// No vertex moved in a whole iteration: there was no force, or the step is finer than positions resolve.
    NoMovement,
    /// Work was left out to meet the time limit.
    TimeLimit,
    /// The cancellation flag was set.
    Interrupted,
}

impl std::fmt::Display for StoppedBy {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.pad(match self {
            Self::Iterations => "iterations",
            Self::Tolerance => "tolerance",
            Self::NoMovement => "no-movement",
            Self::TimeLimit => "time-limit",
            Self::Interrupted => "interrupted",
        })
    }
}

/// One finished iteration.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Iteration {
    /// The length of each move; for multilevel and clusters its cap; for stress the learning rate.
    pub step: f64,
    /// The sum of the squared forces; for stress, of the squared moves.
    pub energy: f64,
}

/// The iterations of one schedule.
#[derive(Debug, Default)]
pub(crate) struct Course {
    pub trace: Vec<Iteration>,
    pub stopped_by: StoppedBy,
    pub groups: Option<Groups>,
}

/// The groups that a layout keeps together.
#[derive(Debug, Clone)]
pub(crate) enum Groups {
    Communities(Communities),
    Classes(Vec<u32>),
}

impl Groups {
    pub fn labels(&self) -> &[u32] {
        match self {
            Self::Communities(communities) => communities.labels(),
            Self::Classes(labels) => labels,
        }
    }
}

/// A finished layout. It dereferences to the [`Run`] that made it.
#[derive(Debug, Clone)]
pub struct Layout {
    pub(crate) positions: Positions,
    pub(crate) run: Run,
}

impl Layout {
    /// Gives a position for each vertex.
    pub fn positions(&self) -> &Positions {
        &self.positions
    }

    /// Takes the positions without a copy.
    pub fn into_positions(self) -> Positions {
        self.positions
    }

    /// Takes the positions, and the record of how they came about.
    pub fn into_parts(self) -> (Positions, Run) {
        (self.positions, self.run)
    }
}

impl std::ops::Deref for Layout {
    type Target = Run;

    fn deref(&self) -> &Run {
        &self.run
    }
}

/// How a layout came about.
#[derive(Debug, Clone)]
pub struct Run {
    pub(crate) method: Method,
    pub(crate) stopped_by: StoppedBy,
    pub(crate) trace: Vec<Iteration>,
    pub(crate) groups: Option<Groups>,
    pub(crate) threads: usize,
    pub(crate) simd: Simd,
    pub(crate) phases: Vec<Phase>,
}

impl Run {
    /// Records a layout that the layers crate has made in this `time`.
    pub fn of_layers(simd: Simd, time: std::time::Duration) -> Self {
        Self {
            method: Method::Layers,
            stopped_by: StoppedBy::Iterations,
            trace: Vec::new(),
            groups: None,
            threads: rayon::current_num_threads(),
            simd,
            phases: vec![Phase { name: "layers", tasks: 1, seconds: time.as_secs_f64() }],
        }
    }

    /// The method that ran.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Why the run ended.
    pub fn stopped_by(&self) -> StoppedBy {
        self.stopped_by
    }

    /// Each finished iteration. Where components are laid out apart, those of the largest, over all its levels.
    pub fn trace(&self) -> &[Iteration] {
        &self.trace
    }

    /// Each vertex's group, numbered from 0, if the vertices were grouped.
    pub fn groups(&self) -> Option<&[u32]> {
        self.groups.as_ref().map(Groups::labels)
    }

    /// The communities, if those are the groups.
    pub fn communities(&self) -> Option<&Communities> {
        match &self.groups {
            Some(Groups::Communities(communities)) => Some(communities),
            _ => None,
        }
    }

    /// Says where the time went. Of components that are laid out at once, only the largest is told apart.
    pub fn phases(&self) -> &[Phase] {
        &self.phases
    }

    /// The threads in the pool that ran it.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// The instruction set that ran it.
    pub fn simd(&self) -> Simd {
        self.simd
    }
}

/// How far a run has come.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The estimated share of the work that is done. It never falls, and is 1 when a run ends unstopped.
    pub fraction: f64,
}
