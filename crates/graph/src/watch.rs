//! The one way to stop long work, and to follow its progress, from however deep inside it.
//!
//! A [`Monitor`] runs work on a pool whose threads all know it. Long loops call [`checkpoint`], or report progress, and those
//! calls do nothing on other threads. To stop, they unwind to [`stoppable`] without a panic's message, so no function in between
//! needs an error for it. Work that has something to save runs [`winding_up`] instead, and asks [`should_stop`].
//! Where panics abort, only such work can be stopped.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::clock::Instant;

/// A loop over light items has a checkpoint once in so many.
const STRIDE: usize = 4096;
/// Progress is told in so many steps at most.
const TICKS: u64 = 1000;
/// After work has wound up, what follows it gets so long to finish.
const GRACE: Duration = Duration::from_millis(500);

crate::choices! {
    /// What the work is busy with.
    #[derive(Default)]
    Step {
        /// Reading the graph, or a table beside it.
        #[default]
        Reading = "reading",
        /// Finding communities, apart from a layout.
        Grouping = "finding communities",
        /// Laying the graph out.
        Layout = "laying out",
        /// Moving vertices apart.
        Spacing = "removing overlaps",
        /// Drawing a picture.
        Drawing = "drawing",
        /// Writing a layout file.
        Writing = "writing",
        /// Scoring a layout.
        Scoring = "scoring",
    }
}

/// The error of work that was cancelled in this step.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("interrupted while {0}")]
pub struct Interrupted(pub Step);

/// The error of a pool whose threads the system would not start.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("cannot start the threads: {0}")]
pub struct NoThreads(String);

/// How a caller follows and stops work.
#[derive(Clone, Default)]
pub struct Monitor {
    /// The work stops soon after this flag turns true.
    pub cancel: Arc<AtomicBool>,
    /// The working threads call this with the step in hand, and the share of it that is done.
    pub on_progress: Option<Arc<dyn Fn(Step, f64) + Send + Sync>>,
}

/// What a cancellation does.
#[derive(Clone, Copy, Default, PartialEq)]
enum Stopping {
    #[default]
    Unwinds,
    UnwindsAfter(Instant),
    WindsUp,
}

/// What the threads of one run share.
#[derive(Default)]
struct Watch {
    monitor: Monitor,
    stopping: Mutex<Stopping>,
    /// The step in hand, and the ticks of it that have been told.
    progress: Mutex<(Step, u64)>,
    total: AtomicU64,
    done: AtomicU64,
}

thread_local! {
    static WATCH: RefCell<Option<Arc<Watch>>> = const { RefCell::new(None) };
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn with_watch<R>(ask: impl FnOnce(&Watch) -> R) -> Option<R> {
    WATCH.with_borrow(|watch| watch.as_deref().map(ask))
}

impl Monitor {
    /// Runs `work` on a new pool, by default with a thread for each core. Only there can every loop find the monitor, and the
    /// global pool would hang in a process that has been forked. WebAssembly has only the calling thread.
    pub fn run<T: Send>(
        &self,
        threads: Option<usize>,
        work: impl FnOnce() -> T + Send,
    ) -> Result<T, NoThreads> {
        let watch = Arc::new(Watch { monitor: self.clone(), ..Watch::default() });
        #[cfg(not(target_family = "wasm"))]
        {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
            let pool = pool.start_handler(move |_| WATCH.set(Some(watch.clone()))).build();
            Ok(pool.map_err(|error| NoThreads(error.to_string()))?.install(work))
        }
        #[cfg(target_family = "wasm")]
        {
            let (_, outer, result) = (threads, WATCH.replace(Some(watch)), work());
            WATCH.set(outer);
            Ok(result)
        }
    }
}

impl Watch {
    /// Unwinds if the work must stop at once, and returns whether it should wind up.
    fn check(&self) -> bool {
        if !self.monitor.cancel.load(Relaxed) {
            return false;
        }
        let stopping = *locked(&self.stopping);
        match stopping {
            Stopping::UnwindsAfter(time) if Instant::now() < time => false,
            Stopping::Unwinds | Stopping::UnwindsAfter(_) if cfg!(panic = "unwind") => {
                let step = locked(&self.progress).0;
                resume_unwind(Box::new(Interrupted(step)))
            }
            _ => stopping == Stopping::WindsUp,
        }
    }

    fn tell(&self, share: f64) {
        if let Some(hook) = &self.monitor.on_progress {
            let ticks = ((share * TICKS as f64).round() as u64).min(TICKS);
            let (step, told) = &mut *locked(&self.progress);
            if ticks > *told {
                *told = ticks;
                hook(*step, ticks as f64 / TICKS as f64);
            }
        }
        self.check();
    }

    fn tell_units(&self, done: u64) {
        let total = self.total.load(Relaxed);
        self.tell(if total == 0 { 0.0 } else { done as f64 / total as f64 });
    }
}

/// Runs `work`, and makes an error of a stop that unwinds from it.
pub fn stoppable<R>(work: impl FnOnce() -> R) -> Result<R, Interrupted> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|cause| match cause.downcast() {
        Ok(interrupted) => *interrupted,
        Err(panic) => resume_unwind(panic),
    })
}

/// Runs `work` so that a cancellation does not unwind it. If one has come, what follows is stopped after half a second.
pub fn winding_up<R>(work: impl FnOnce() -> R) -> R {
    with_watch(|watch| *locked(&watch.stopping) = Stopping::WindsUp);
    let result = work();
    with_watch(|watch| {
        *locked(&watch.stopping) = match watch.monitor.cancel.load(Relaxed) {
            true => Stopping::UnwindsAfter(Instant::now() + GRACE),
            false => Stopping::Unwinds,
        }
    });
    result
}

/// Tells whether earlier work on this pool was cancelled while it ran [`winding_up`].
pub fn has_wound_up() -> bool {
    with_watch(|watch| matches!(*locked(&watch.stopping), Stopping::UnwindsAfter(_))) == Some(true)
}

/// Tells whether work that is [`winding_up`] should end now. In any other work, this is a [`checkpoint`].
pub fn should_stop() -> bool {
    with_watch(Watch::check).unwrap_or(false)
}

/// Unwinds if the work is cancelled. Any loop that can run for more than a fraction of a second needs such a call.
pub fn checkpoint() {
    should_stop();
}

/// Makes a checkpoint now and then, in a loop over light items that has come to this `number`.
#[inline]
pub fn checkpoint_at(number: usize) {
    if number.is_multiple_of(STRIDE) {
        checkpoint();
    }
}

/// Starts a step.
pub fn begin(step: Step) {
    with_watch(|watch| locked(&watch.progress).0 = step);
    expect(0);
}

/// Starts a pass of the step in hand, which has `total` units such as bytes or edges.
pub fn expect(total: usize) {
    with_watch(|watch| {
        watch.total.store(total as u64, Relaxed);
        watch.done.store(0, Relaxed);
        let step = locked(&watch.progress).0;
        locked(&watch.progress).1 = 0;
        watch.monitor.on_progress.iter().for_each(|hook| hook(step, 0.0));
        watch.check();
    });
}

/// Reports that so many more units are done.
pub fn advance(units: usize) {
    with_watch(|watch| watch.tell_units(watch.done.fetch_add(units as u64, Relaxed) + units as u64));
}

/// Reports that at least so many units are done.
pub fn reached(units: usize) {
    with_watch(|watch| watch.tell_units(units as u64));
}

/// Reports that this share of the step is done, from 0 to 1.
pub fn reached_share(share: f64) {
    with_watch(|watch| watch.tell(share));
}
