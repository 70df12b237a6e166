//! Stopping long work, and following its progress, from however deep inside it.
//!
//! Whoever owns a pool of threads [`install`]s a [`Watcher`] on each. Long loops call [`reached`], [`advance`] or
//! [`checkpoint`], which do nothing on other threads. To stop, they unwind to [`stoppable`], without a panic's message,
//! so no function in between needs an error for it. Where panics abort, work is not stopped.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

/// A loop over light items looks up once in so many.
const STRIDE: usize = 4096;

/// Work is counted in any unit, such as bytes or edges.
pub trait Watcher: Send + Sync {
    fn should_stop(&self) -> bool;
    /// The work in hand has `total` units, and none is done.
    fn expect(&self, total: u64);
    /// So many more are done.
    fn advance(&self, units: u64);
    /// At least so many are done.
    fn reached(&self, units: u64);
}

#[derive(Debug)]
pub struct Stopped;

thread_local! {
    static WATCHER: RefCell<Option<Arc<dyn Watcher>>> = const { RefCell::new(None) };
}

/// For the rest of this thread's life.
pub fn install(watcher: Arc<dyn Watcher>) {
    WATCHER.set(Some(watcher));
}

/// For one piece of work on this thread, where there are no others.
pub fn during<R>(watcher: Arc<dyn Watcher>, work: impl FnOnce() -> R) -> R {
    let outer = WATCHER.replace(Some(watcher));
    let result = work();
    WATCHER.set(outer);
    result
}

pub fn stoppable<R>(work: impl FnOnce() -> R) -> Result<R, Stopped> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|cause| match cause.downcast() {
        Ok(stopped) => *stopped,
        Err(panic) => resume_unwind(panic),
    })
}

fn tell(news: impl FnOnce(&dyn Watcher)) {
    WATCHER.with_borrow(|own| {
        let Some(watcher) = own else { return };
        news(&**watcher);
        if cfg!(panic = "unwind") && watcher.should_stop() {
            resume_unwind(Box::new(Stopped));
        }
    });
}

pub fn checkpoint() {
    tell(|_| {});
}

/// A checkpoint for the item of this `number`, in a loop over light ones.
#[inline]
pub fn checkpoint_at(number: usize) {
    if number.is_multiple_of(STRIDE) {
        checkpoint();
    }
}

pub fn expect(total: usize) {
    tell(|watcher| watcher.expect(total as u64));
}

pub fn advance(units: usize) {
    tell(|watcher| watcher.advance(units as u64));
}

pub fn reached(units: usize) {
    tell(|watcher| watcher.reached(units as u64));
}
