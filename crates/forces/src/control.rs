//! What all parts of a run share: the seed, the instruction set, progress and the reasons to stop.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use batchlayout_graph::clock::{Instant, has_passed};
use batchlayout_graph::watch;

use crate::options::Callback;
use crate::phases::Phases;
use crate::{Method, Options, Progress, Simd, StoppedBy, tuning};

/// A whole run, in the units that progress is counted in.
const WHOLE: u64 = 1000 * THOUSANDTH;
/// So fine that the smallest batch of the longest run still counts.
const THOUSANDTH: u64 = 1 << 40;

pub(crate) struct Control<'a> {
    pub seed: u64,
    pub simd: Simd,
    pub phases: Phases,
    pub deadline: Option<Instant>,
    half_time: Option<Instant>,
    /// When all work ends. Methods that plan their work may overrun the deadline a little.
    hard_stop: Option<Instant>,
    stopped: OnceLock<StoppedBy>,
    /// Whether work was left out to meet the deadline.
    is_shortened: AtomicBool,
    callback: Option<&'a Callback>,
    done: AtomicU64,
    reported: Mutex<u64>,
}

impl<'a> Control<'a> {
    pub fn new(options: &'a Options, method: Method) -> Self {
        let after = |factor: f32| {
            let span = Duration::try_from_secs_f64(options.time_limit?.as_secs_f64() * f64::from(factor));
            Instant::now().checked_add(span.ok()?)
        };
        Self {
            seed: options.seed.unwrap_or(1),
            simd: options.simd.unwrap_or_else(Simd::detect),
            phases: Phases::start(),
            deadline: after(1.0),
            half_time: after(0.5),
            hard_stop: after(if method.can_group() { tuning::MOST_OVERRUN } else { 1.0 }),

            stopped: OnceLock::new(),
            is_shortened: AtomicBool::new(false),
            callback: options.progress.as_deref(),
            done: AtomicU64::new(0),
            reported: Mutex::new(0),
        }
    }

    /// Whether to give up further work. Once true, it stays true.
    pub fn should_stop(&self) -> bool {
        if watch::should_stop() {
            self.stopped.get_or_init(|| StoppedBy::Interrupted);
        } else if has_passed(self.hard_stop) {
            self.stopped.get_or_init(|| StoppedBy::TimeLimit);
        }
        self.stopped.get().is_some()
    }

    /// Records why a search that watches the deadline by itself may have ended early.
    pub fn note_any_stop(&self) {
        _ = self.should_stop() || self.is_overdue();
    }

    /// When work should end that may take `share` of the time that is left; `None` without a limit.
    pub fn due(&self, share: f64) -> Option<Instant> {
        let now = Instant::now();
        let left: Duration = self.deadline?.saturating_duration_since(now);
        Some(now + left.mul_f64(share.clamp(0.0, 1.0)))
    }

    /// Whether the time limit has passed, so that work is left out.
    pub fn is_overdue(&self) -> bool {
        let is_overdue = has_passed(self.deadline);
        if is_overdue {
            self.note_shortened();
        }
        is_overdue
    }

    /// Whether so much of a time limit has passed that what is left should go into relaxing.
    pub fn is_short_of_time(&self) -> bool {
        has_passed(self.half_time)
    }

    /// The share of the whole run that is not yet done.
    pub fn share_left(&self) -> f64 {
        (WHOLE.saturating_sub(self.done.load(Relaxed)) + 1) as f64 / WHOLE as f64
    }

    /// Notes that work was left out to meet the time limit.
    pub fn note_shortened(&self) {
        self.is_shortened.store(true, Relaxed);
    }

    /// Counts `share` of the whole run as done.
    pub fn advance(&self, share: f64) {
        if self.callback.is_some() || self.deadline.is_some() {
            let units = (share * WHOLE as f64) as u64;
            let before = self.done.fetch_add(units, Relaxed);
            let thousandths = (before + units) / THOUSANDTH;
            if thousandths > before / THOUSANDTH {
                self.report(thousandths.min(999));
            }
        }
    }

    /// Ends the run, and says what cut it short.
    pub fn finish(&self) -> Option<StoppedBy> {
        let shortened = self.is_shortened.load(Relaxed).then_some(StoppedBy::TimeLimit);
        let cause = self.stopped.get().copied().or(shortened);
        if cause.is_none() {
            self.report(1000);
        }
        cause
    }

    fn report(&self, thousandths: u64) {
        let mut reported = self.reported.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(callback) = self.callback.filter(|_| thousandths > *reported) {
            *reported = thousandths;
            callback(Progress { fraction: thousandths as f64 / 1000.0 });
        }
    }
}
