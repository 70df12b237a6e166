//! Ctrl-C. Before there is anything to save it ends the process; from the layout on it asks for a stop.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static DEFERRED: AtomicBool = AtomicBool::new(false);

pub fn listen() {
    // Without a handler, Ctrl-C still ends the process.
    let _ = ctrlc::set_handler(|| {
        if STOP.swap(true, SeqCst) || !DEFERRED.load(SeqCst) {
            std::process::exit(crate::INTERRUPTED.into());
        }
    });
}

/// From now on the first Ctrl-C only sets the flag that this returns.
pub fn defer() -> Arc<AtomicBool> {
    DEFERRED.store(true, SeqCst);
    flag()
}

pub fn flag() -> Arc<AtomicBool> {
    STOP.clone()
}

pub fn happened() -> bool {
    STOP.load(SeqCst)
}
