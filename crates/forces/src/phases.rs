//! Where a run's time goes, and how many threads each part of it could use.

use std::sync::{Mutex, PoisonError};

use batchlayout_graph::clock::Instant;

/// The counts of tasks that are told apart.
const TASK_COUNTS: [usize; 8] = [1, 2, 4, 8, 16, 32, 48, 64];

/// The time in those steps of one kind that offered about as many tasks.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Phase {
    /// The kind, for people to read. The names may change.
    pub name: &'static str,
    /// How many threads their main loops could keep busy, rounded down, and at most 64.
    pub tasks: usize,
    /// The time on the clock, summed over the phase's runs.
    pub seconds: f64,
}

/// A lap timer. The steps of a method know nothing of it: whoever calls them in turn says which comes next.
pub(crate) struct Phases(Mutex<Laps>);

struct Laps {
    finished: Vec<Phase>,
    name: &'static str,
    tasks: usize,
    since: Instant,
}

impl Phases {
    pub fn start() -> Self {
        Self(Mutex::new(Laps { finished: Vec::new(), name: "preparing", tasks: 1, since: Instant::now() }))
    }

    /// Ends the phase in hand, and starts one that offers `tasks`.
    pub fn enter(&self, name: &'static str, tasks: usize) {
        let mut laps = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        laps.end_phase();
        laps.name = name;
        laps.tasks = TASK_COUNTS.into_iter().rfind(|&count| count <= tasks).unwrap_or(1);
    }

    pub fn finish(self) -> Vec<Phase> {
        let mut laps = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        laps.end_phase();
        laps.finished
    }
}

impl Laps {
    fn end_phase(&mut self) {
        let Self { name, tasks, .. } = *self;
        let now = Instant::now();
        let seconds = (now - std::mem::replace(&mut self.since, now)).as_secs_f64();
        match self.finished.iter_mut().find(|phase| phase.name == name && phase.tasks == tasks) {
            Some(phase) => phase.seconds += seconds,
            None => self.finished.push(Phase { name, tasks, seconds }),
        }
    }
}
