//! Runs work off the calling thread, which releases the GIL and wakes to see to Ctrl-C, notes and progress.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use batchlayout::pipeline::{Error, Level, Note, Step};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::failure;

const WAKE_EVERY: Duration = Duration::from_millis(50);
/// How long an interrupted call waits for its work to stop, so that nothing is written after it has returned.
const PATIENCE: Duration = Duration::from_millis(900);

/// What the library has said, and Python has yet to hear.
#[derive(Default)]
struct News {
    notes: Vec<Note>,
    /// The latest share of each step.
    shares: Vec<(Step, f64)>,
}

pub struct Worker {
    /// This object has the methods `note` and `progress`, which are called on the calling thread.
    listener: Py<PyAny>,
    news: Arc<Mutex<News>>,
    pub cancel: Arc<AtomicBool>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Worker {
    /// Makes one, and has the request report to it.
    pub fn new(request: batchlayout::Request, listener: Py<PyAny>) -> (Self, batchlayout::Request) {
        let worker = Self { listener, news: Arc::default(), cancel: Arc::default() };
        let (of_notes, of_progress) = (worker.news.clone(), worker.news.clone());
        let request = request
            .cancel(worker.cancel.clone())
            .drop_cancelled_layout()
            .on_note(move |note| locked(&of_notes).notes.push(note.clone()));
        let request = request.on_progress(move |step, share| {
            let shares = &mut locked(&of_progress).shares;
            shares.pop_if(|(last, _)| *last == step);
            shares.push((step, share));
        });
        (worker, request)
    }

    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce() -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let (sender, mut receiver) = channel();
        std::thread::Builder::new().spawn(move || drop(sender.send(work())))?;
        let mut wait = |time: Duration| {
            let waiting = &mut receiver;
            py.detach(move || waiting.recv_timeout(time))
        };
        loop {
            let received = wait(WAKE_EVERY);
            if let Err(error) = py.check_signals().and_then(|()| self.tell(py)) {
                self.cancel.store(true, Relaxed);
                // Work that is still waiting for its input stays cancelled.
                self.cancel.store(matches!(wait(PATIENCE), Err(RecvTimeoutError::Timeout)), Relaxed);
                *locked(&self.news) = News::default();
                return Err(error);
            }
            match received {
                Ok(result) => return result.map_err(failure),
                Err(RecvTimeoutError::Timeout) => {}
                Err(_) => {
                    return Err(PyRuntimeError::new_err("batchlayout has failed by a fault of its own"));
                }
            }
        }
    }

    fn tell(&self, py: Python) -> PyResult<()> {
        let News { notes, shares } = std::mem::take(&mut *locked(&self.news));
        for note in notes {
            self.listener.call_method1(py, "note", (note.text.to_string(), note.level == Level::Hint))?;
        }
        for (step, share) in shares {
            self.listener.call_method1(py, "progress", (step.to_string(), step == Step::Layout, share))?;
        }
        Ok(())
    }
}
