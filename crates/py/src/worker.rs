//! Runs work off the calling thread, which releases the GIL and wakes to see to Ctrl-C and progress.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;

use crate::convert::invalid;

const WAKE_EVERY: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Worker<'py> {
    pub threads: Option<usize>,
    /// Called on the calling thread, with the share that is done.
    pub progress: Option<Bound<'py, PyAny>>,
    /// The bits of that share.
    pub done: Arc<AtomicU64>,
    /// Set when the caller stops waiting. Work that does not watch it runs to its end unseen.
    pub cancel: Arc<AtomicBool>,
}

impl Worker<'_> {
    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce() -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        if self.threads.is_some_and(|threads| !(1..=4096).contains(&threads)) {
            return Err(invalid("threads must lie between 1 and 4096"));
        }
        // A pool for each call: the global one would hang in a process that `multiprocessing` has forked.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).build();
        let pool = pool.map_err(|error| PyOSError::new_err(error.to_string()))?;
        let (sender, mut receiver) = channel();
        pool.spawn(move || {
            drop(sender.send(catch_unwind(AssertUnwindSafe(|| batchlayout::with_threads_awake(work)))))
        });
        let mut reported = 0;
        loop {
            let waiting = &mut receiver;
            let received = py.detach(move || waiting.recv_timeout(WAKE_EVERY));
            py.check_signals()
                .and_then(|()| self.report(&mut reported))
                .inspect_err(|_| self.cancel.store(true, Relaxed))?;
            match received {
                Ok(Ok(result)) => return result,
                Err(RecvTimeoutError::Timeout) => {}
                _ => return Err(PyRuntimeError::new_err("batchlayout has failed by a fault of its own")),
            }
        }
    }

    fn report(&self, reported: &mut u64) -> PyResult<()> {
        let done = self.done.load(Relaxed);
        match &self.progress {
            Some(callback) if std::mem::replace(reported, done) != done => {
                callback.call1((f64::from_bits(done),)).map(drop)
            }
            _ => Ok(()),
        }
    }
}
