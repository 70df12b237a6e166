//! The steps of a cooling schedule. Under a time limit some are skipped, so that the schedule still reaches its end.

use batchlayout_graph::clock::Instant;

use super::job::Job;
use crate::control::Control;

/// Shares of the work are estimates, and the machine may pause. So any schedule may take this much more of the time
/// that is left than its share. That also favours the coarse levels, which gain the most for their time.
const LEEWAY: f64 = 0.15;

/// Yields the numbers of the steps to take, counts them as progress, and ends when the run is stopped.
pub(crate) struct Pace<'a> {
    control: &'a Control<'a>,
    count: usize,
    /// The least number of steps that are taken, even past the time limit.
    fewest: usize,
    /// The steps that are taken or skipped, and those that are taken.
    passed: usize,
    taken: usize,
    /// The steps that have been counted as progress, and the share of the run that each is.
    counted: usize,
    share_of_step: f64,
    /// When the first step started, and when the last should end. `None` without a limit.
    span: Option<[Instant; 2]>,
}

impl<'a> Pace<'a> {
    /// For `count` steps that are `share` of the work in hand.
    pub fn new(job: &Job<'a>, count: usize, share: f64) -> Self {
        let control = job.control;
        let share = job.share * share;
        // Small components run side by side, so each may take as long as several.
        let side_by_side = (control.share_left() / job.share).clamp(1.0, rayon::current_num_threads() as f64);
        let due = control.due(side_by_side * share / control.share_left() + LEEWAY);
        Self {
            control,
            count,
            fewest: 0,
            passed: 0,
            taken: 0,
            counted: 0,
            share_of_step: share / count.max(1) as f64,
            span: due.map(|due| [Instant::now(), due]),
        }
    }

    pub fn at_least(self, fewest: usize) -> Self {
        Self { fewest, ..self }
    }

    /// How many more steps there is time for.
    fn affordable(&self) -> usize {
        let Some([start, due]) = self.span.filter(|_| self.taken > 0) else { return usize::MAX };
        let now = Instant::now();
        let each = (now - start).as_secs_f64() / self.taken as f64;
        (due.saturating_duration_since(now).as_secs_f64() / each).round() as usize
    }

    fn count_progress(&mut self) {
        self.control.advance((self.passed - self.counted) as f64 * self.share_of_step);
        self.counted = self.passed;
    }
}

impl Iterator for Pace<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        self.count_progress();
        let left = self.count - self.passed;
        if left == 0 || self.control.should_stop() {
            return None;
        }
        let skipped = steps_to_skip(left, self.affordable().max(self.fewest.saturating_sub(self.taken)));
        if skipped > 0 {
            self.control.note_shortened();
            self.passed += skipped;
            self.count_progress();
        }
        let step = self.passed;
        self.passed = (step + 1).min(self.count);
        self.taken += 1;
        (step < self.count).then_some(step)
    }
}

/// How many of the `left` steps to skip now, so that the `affordable` ones are spread evenly and end with the last.
fn steps_to_skip(left: usize, affordable: usize) -> usize {
    left.checked_div(affordable).map_or(left, |stride| stride.saturating_sub(1))
}

#[test]
fn the_affordable_steps_end_with_the_last() {
    for (count, time_for) in [(10, 10), (10, 99), (10, 3), (100, 7), (9, 1), (11, 10)] {
        let mut steps = Vec::new();
        let mut passed = 0;
        while passed < count {
            passed += steps_to_skip(count - passed, time_for - steps.len()) + 1;
            steps.push(passed - 1);
        }
        assert_eq!((steps.len(), steps.last()), (time_for.min(count), Some(&(count - 1))));
    }
    assert_eq!(steps_to_skip(5, 0), 5);
}
