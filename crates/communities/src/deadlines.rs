//! How a time limit shortens a search.

use batchlayout_graph::clock::{Instant, has_passed};
use batchlayout_graph::watch;

/// The times at which a search changes its course.
#[derive(Debug, Clone, Copy, Default)]
pub struct Deadlines {
    /// From this time on, the search takes the quickest way to communities of the right size.
    pub hurry: Option<Instant>,
    /// At this time, the search gives up the pass in hand.
    pub give_up: Option<Instant>,
}

impl Deadlines {
    pub(crate) fn should_stop(&self) -> bool {
        watch::should_stop() || has_passed(self.give_up)
    }

    pub(crate) fn should_hurry(&self) -> bool {
        has_passed(self.hurry)
    }
}
