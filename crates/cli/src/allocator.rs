//! Ends the command with an error, and not an abort, if an allocation fails in spite of the estimates.
#![allow(unsafe_code, reason = "a global allocator cannot be written without")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

struct ExitWhenFull;

#[global_allocator]
static ALLOCATOR: ExitWhenFull = ExitWhenFull;
static HAS_FAILED: AtomicBool = AtomicBool::new(false);

#[inline]
fn checked(pointer: *mut u8, size: usize) -> *mut u8 {
    if pointer.is_null() { fail(size) } else { pointer }
}

/// Standard error has no buffer, so nothing here allocates.
#[cold]
fn fail(size: usize) -> ! {
    if !HAS_FAILED.swap(true, Relaxed) {
        let _ = writeln!(
            std::io::stderr(),
            "error: out of memory: {} MB more are needed, and are not available",
            size.div_ceil(1 << 20)
        );
    }
    std::process::exit(crate::FAILED.into())
}

// SAFETY: every call goes to the system's allocator as it is, and its result is returned or the process ends.
unsafe impl GlobalAlloc for ExitWhenFull {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(pointer, layout, size) }, size)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}
