//! What a caller hears of a request while it runs, and how the caller stops it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use batchlayout_graph::choices;
use batchlayout_graph::clock::Instant;
use batchlayout_graph::watch::{self, Watcher};

use super::error::{Error, ErrorKind};

/// Progress is told in so many steps at most.
const STEPS: u64 = 1000;

choices! {
    /// What a request is busy with.
    Step {
        /// Reading the graph, or a table beside it.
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

/// How much a note matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// Something was guessed or passed over, and the result may be wrong.
    Warning,
    /// An output lacks something.
    Note,
    /// Nothing is amiss, and it may be good to know.
    Hint,
}

/// Something that the user should know. It names options in backquotes, as `source_column`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// How much it matters.
    pub level: Level,
    /// What it says.
    pub text: String,
}

impl std::fmt::Display for Note {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}: {}", if self.level == Level::Warning { "warning" } else { "note" }, self.text)
    }
}

type NoteHook = dyn Fn(&Note) + Send + Sync;
type ProgressHook = dyn Fn(Step, f64) + Send + Sync;

#[derive(Clone, Default)]
pub(super) struct Hooks {
    pub cancel: Arc<AtomicBool>,
    pub on_note: Option<Arc<NoteHook>>,
    pub on_progress: Option<Arc<ProgressHook>>,
}

/// The notes on one document so far.
pub(super) type Journal = Arc<Mutex<Vec<Note>>>;

/// When a cancelled step ends.
#[derive(Clone, Copy)]
pub(super) enum Stopping {
    AtOnce,
    After(Instant),
    /// It is let finish, or it watches the flag itself.
    Never,
}

/// Follows one call, on a pool of its own.
pub(super) struct Monitor {
    hooks: Hooks,
    journal: Journal,
    step: Mutex<(Step, Stopping)>,
    total: AtomicU64,
    done: AtomicU64,
    /// Out of [`STEPS`].
    told: Mutex<u64>,
}

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Monitor {
    /// Runs `work` on a new pool: only there can every loop find the monitor, and the global one would hang in a
    /// process that has been forked. WebAssembly has only the calling thread.
    pub fn run<T: Send>(
        hooks: &Hooks,
        threads: Option<usize>,
        journal: &Journal,
        work: impl FnOnce(&Arc<Self>) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let monitor = Arc::new(Self {
            hooks: hooks.clone(),
            journal: journal.clone(),
            step: Mutex::new((Step::Reading, Stopping::AtOnce)),
            total: AtomicU64::new(0),
            done: AtomicU64::new(0),
            told: Mutex::new(0),
        });
        monitor.watching(threads, || monitor.stoppable(|| work(&monitor)))?
    }

    #[cfg(not(target_family = "wasm"))]
    fn watching<T: Send>(
        self: &Arc<Self>,
        threads: Option<usize>,
        work: impl FnOnce() -> T + Send,
    ) -> Result<T, crate::Error> {
        let watcher = self.clone();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
        let pool = pool.start_handler(move |_| watch::install(watcher.clone())).build();
        Ok(pool.map_err(|error| crate::Error::Threads(error.to_string()))?.install(work))
    }

    #[cfg(target_family = "wasm")]
    fn watching<T>(self: &Arc<Self>, _: Option<usize>, work: impl FnOnce() -> T) -> Result<T, crate::Error> {
        Ok(watch::during(self.clone(), work))
    }

    /// Makes an error of a stop.
    pub fn stoppable<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let interrupted =
            |_| Error::new(ErrorKind::Interrupted, format!("interrupted while {}", locked(&self.step).0));
        watch::stoppable(work).map_err(interrupted)?
    }

    pub fn begin(&self, step: Step, stopping: Stopping) {
        *locked(&self.step) = (step, stopping);
        self.expect(0);
        watch::checkpoint();
    }

    pub fn cancel_flag(&self) -> Arc<AtomicBool> {
        self.hooks.cancel.clone()
    }

    pub fn is_cancelled(&self) -> bool {
        self.hooks.cancel.load(Relaxed)
    }

    pub fn shows_progress(&self) -> bool {
        self.hooks.on_progress.is_some()
    }

    /// Each is said once.
    pub fn note(&self, level: Level, text: impl ToString) {
        let note = Note { level, text: text.to_string() };
        let mut journal = locked(&self.journal);
        if !journal.contains(&note) {
            journal.push(note.clone());
            drop(journal);
            self.hooks.on_note.iter().for_each(|hook| hook(&note));
        }
    }

    pub fn warn_of(&self, file: &std::path::Path, warnings: &[String]) {
        warnings
            .iter()
            .for_each(|warning| self.note(Level::Warning, format!("{}: {warning}", file.display())));
    }

    /// The step in hand has come this far, from 0 to 1.
    pub fn tell(&self, share: f64) {
        let Some(hook) = &self.hooks.on_progress else { return };
        let steps = ((share * STEPS as f64).round() as u64).min(STEPS);
        let mut told = locked(&self.told);
        if steps > *told {
            *told = steps;
            let step = locked(&self.step).0;
            hook(step, steps as f64 / STEPS as f64);
        }
    }

    fn tell_units(&self, done: u64) {
        match self.total.load(Relaxed) {
            0 => {}
            total => self.tell(done as f64 / total as f64),
        }
    }
}

impl Watcher for Monitor {
    fn should_stop(&self) -> bool {
        self.is_cancelled()
            && match locked(&self.step).1 {
                Stopping::AtOnce => true,
                Stopping::After(deadline) => Instant::now() >= deadline,
                Stopping::Never => false,
            }
    }

    fn expect(&self, total: u64) {
        self.total.store(total, Relaxed);
        self.done.store(0, Relaxed);
        *locked(&self.told) = 0;
        let step = locked(&self.step).0;
        self.hooks.on_progress.iter().for_each(|hook| hook(step, 0.0));
    }

    fn advance(&self, units: u64) {
        self.tell_units(self.done.fetch_add(units, Relaxed) + units);
    }

    fn reached(&self, units: u64) {
        self.tell_units(units);
    }
}
