//! The work on one component.

use crate::control::Control;
use crate::{Iteration, Method, tuning};

pub(crate) struct Job<'a> {
    pub control: &'a Control<'a>,
    pub method: Method,
    pub iterations: Option<usize>,
    pub theta: Option<f32>,
    /// Whether the lengths are to be read off the picture.
    pub has_given_lengths: bool,
    /// The share of the whole run that the work in hand stands for.
    pub share: f64,
    /// The vertices in all components.
    pub graph_size: usize,
    /// Each vertex's group, where the component has more than one.
    pub groups: Option<&'a [u32]>,
    /// Each vertex's part of its group, if the groups have parts. Only whether two are equal matters.
    pub subgroups: Option<&'a [u32]>,
    /// Whether its steps count among the phases. Those of components that run at once would overlap.
    pub is_timed: bool,
    pub trace: Vec<Iteration>,
}

impl Job<'_> {
    /// Counts `share` of the work in hand as done.
    pub fn advance(&self, share: f64) {
        self.control.advance(self.share * share);
    }

    /// How many vertices' worth of time a component of `size` may take. A graph smaller than
    /// [`INSTANT`](crate::tuning::INSTANT) gets that much, shared among its components.
    pub fn budget(&self, size: usize) -> f32 {
        size as f32 * (tuning::INSTANT as f32 / self.graph_size as f32).max(1.0)
    }

    pub fn has_time_to_spare(&self, size: usize) -> bool {
        self.budget(size) > size as f32
    }

    /// See [`Phases::enter`](crate::phases::Phases::enter).
    pub fn enter(&self, phase: &'static str, tasks: usize) {
        if self.is_timed {
            self.control.phases.enter(phase, tasks);
        }
    }

    /// Runs `work` as `share` of the work in hand.
    pub fn part<R>(&mut self, share: f64, work: impl FnOnce(&mut Self) -> R) -> R {
        let whole = self.share;
        self.share *= share;
        let result = work(self);
        self.share = whole;
        result
    }
}
