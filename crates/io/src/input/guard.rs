//! Other people's decoders may panic at a damaged file. That is caught, and becomes an error.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// `None` if `decode` has panicked. It must not hand work to other threads.
#[allow(dead_code, reason = "which decoders there are depends on the features")]
pub(super) fn guarded<T>(decode: impl FnOnce() -> T) -> Option<T> {
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(decode));
    IS_GUARDED.set(was_guarded);
    match outcome {
        Err(cause) if cause.is::<batchlayout_graph::watch::Interrupted>() => resume_unwind(cause),
        outcome => outcome.ok(),
    }
}

/// Keeps such a panic's message from being printed. It is for a program to call, as it changes the process's hook.
pub fn quieten_caught_panics() {
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !IS_GUARDED.get() {
            hook(panic);
        }
    }));
}
