//! What all parts of a run share: the seed, the instruction set, progress and the reasons to stop.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Instant;

use crate::options::Callback;
use crate::phases::Phases;
use crate::{Options, Progress, Simd, StoppedBy};

/// A whole run, in the units that progress is counted in.
const WHOLE: u64 = 1000 * THOUSANDTH;
/// So fine that the smallest batch of the longest run still counts.
const THOUSANDTH: u64 = 1 << 40;

pub(crate) struct Control<'a> {
    pub seed: u64,
    pub simd: Simd,
    pub phases: Phases,
    deadline: Option<Instant>,
    cancel: Option<&'a AtomicBool>,
    stopped: OnceLock<StoppedBy>,
    callback: Option<&'a Callback>,
    done: AtomicU64,
    reported: Mutex<u64>,
}

impl<'a> Control<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            seed: options.seed.unwrap_or(1),
            simd: options.simd.unwrap_or_else(Simd::detect),
            phases: Phases::default(),
            deadline: options.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            cancel: options.cancel.as_deref(),
            stopped: OnceLock::new(),
            callback: options.progress.as_deref(),
            done: AtomicU64::new(0),
            reported: Mutex::new(0),
        }
    }

    /// Whether to give up further work. Once true, it stays true.
    pub fn should_stop(&self) -> bool {
        if self.cancel.is_some_and(|flag| flag.load(Relaxed)) {
            self.stopped.get_or_init(|| StoppedBy::Interrupted);
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.stopped.get_or_init(|| StoppedBy::TimeLimit);
        }
        self.stopped.get().is_some()
    }

    /// Counts `share` of the whole run as done.
    pub fn advance(&self, share: f64) {
        if self.callback.is_some() {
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
        if self.stopped.get().is_none() {
            self.report(1000);
        }
        self.stopped.get().copied()
    }

    fn report(&self, thousandths: u64) {
        let mut reported = self.reported.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(callback) = self.callback.filter(|_| thousandths > *reported) {
            *reported = thousandths;
            callback(Progress { fraction: thousandths as f64 / 1000.0 });
        }
    }
}
