//! How a caller follows a search.

use std::time::{Duration, Instant};

#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    /// Once it says yes, the search ends soon.
    pub stop: &'a (dyn Fn() -> bool + Sync),
    /// Is told how many tasks each step offered, and how long it took.
    pub spent: &'a (dyn Fn(usize, Duration) + Sync),
}

impl Watch<'_> {
    pub(crate) fn should_stop(&self) -> bool {
        (self.stop)()
    }

    pub(crate) fn time<R>(&self, tasks: usize, step: impl FnOnce() -> R) -> R {
        let started = Instant::now();
        let result = step();
        (self.spent)(tasks, started.elapsed());
        result
    }
}
