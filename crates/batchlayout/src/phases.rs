//! Where a run's time goes, and how many threads each part of it could use.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

/// The counts of tasks that are told apart.
const TASK_COUNTS: [usize; 8] = [1, 2, 4, 8, 16, 32, 48, 64];

/// The time in those steps of one kind that offered about as many tasks.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Phase {
    /// The kind, for people to read. The names may change.
    pub name: &'static str,
    /// How many threads the steps could keep busy, rounded down, and at most 64.
    pub tasks: usize,
    /// Their summed time on the clock.
    pub seconds: f64,
}

#[derive(Default)]
pub(crate) struct Phases(Mutex<Vec<Phase>>);

impl Phases {
    /// Runs a step that offers `tasks`. Steps do not nest, and the time between them counts as serial.
    pub fn time<R>(&self, name: &'static str, tasks: usize, step: impl FnOnce() -> R) -> R {
        let started = Instant::now();
        let result = step();
        self.add(name, tasks, started.elapsed().as_secs_f64());
        result
    }

    pub fn add(&self, name: &'static str, tasks: usize, seconds: f64) {
        let tasks = TASK_COUNTS.into_iter().rfind(|&count| count <= tasks).unwrap_or(1);
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match all.iter_mut().find(|phase| phase.name == name && phase.tasks == tasks) {
            Some(phase) => phase.seconds += seconds,
            None => all.push(Phase { name, tasks, seconds }),
        }
    }

    /// All phases of a run that took `seconds`.
    pub fn finish(self, seconds: f64) -> Vec<Phase> {
        let mut all = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        let rest = seconds - all.iter().map(|phase| phase.seconds).sum::<f64>();
        all.push(Phase { name: "other", tasks: 1, seconds: rest.max(0.0) });
        all
    }
}
