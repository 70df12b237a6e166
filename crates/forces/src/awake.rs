//! Keeping a pool's threads awake through a run.
//!
//! A layout is thousands of short parallel steps. Between them, rayon's threads fall asleep within microseconds, and
//! on a busy virtual machine they may take a millisecond to wake. Here they keep looking for work instead.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// After so long without work, a thread naps for the second span between looks.
const PATIENCE: Duration = Duration::from_millis(3);
const NAP: Duration = Duration::from_micros(200);

/// Sets the flag even if the work panics.
struct Finish<'a>(&'a AtomicBool);

impl Drop for Finish<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

/// Runs `work` with the other threads of the current pool awake, as many as there are cores.
///
/// It must be called on a thread of a pool that has nothing else to do, and not from within itself: a thread that is
/// called away from other work does not go back to it until `work` ends.
pub fn with_threads_awake<R>(work: impl FnOnce() -> R) -> R {
    let threads = rayon::current_num_threads();
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    // With more threads than cores, those that looked for work would take turns from those that have some.
    let Some(caller) = rayon::current_thread_index().filter(|_| (2..=cores).contains(&threads)) else {
        return work();
    };
    let started = AtomicUsize::new(1);
    let is_done = AtomicBool::new(false);
    rayon::in_place_scope(|scope| {
        let _finish = Finish(&is_done);
        scope.spawn_broadcast(|_, thread| {
            if thread.index() != caller {
                started.fetch_add(1, Relaxed);
                help_until(&is_done);
            }
        });
        // A thread that took a task first might start its watch in the middle of that task.
        while started.load(Relaxed) < threads {
            std::thread::yield_now();
        }
        work()
    })
}

fn help_until(is_done: &AtomicBool) {
    let mut last_work = Instant::now();
    while !is_done.load(Relaxed) {
        if rayon::yield_now() == Some(rayon::Yield::Executed) {
            last_work = Instant::now();
        } else if last_work.elapsed() < PATIENCE {
            std::thread::yield_now();
        } else {
            std::thread::sleep(NAP);
        }
    }
}

#[test]
fn work_ends_and_panics_as_it_would_without() {
    use rayon::prelude::*;
    for threads in [1, 2, 9] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for _ in 0..50 {
            assert_eq!(
                pool.install(|| with_threads_awake(|| (0..1000).into_par_iter().sum::<u32>())),
                499_500
            );
        }
        let failing =
            std::panic::AssertUnwindSafe(|| pool.install(|| with_threads_awake(|| panic!("on purpose"))));
        assert!(std::panic::catch_unwind(failing).is_err());
    }
}
