//! The system's allocator, with huge pages for large arrays, which save 5 to 8% of a large run.
//! If an allocation fails in spite of the estimates, the
//! command ends with an error and not an abort.
#![allow(unsafe_code, reason = "a global allocator cannot be written without")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

struct ExitWhenFull;

#[global_allocator]
static ALLOCATOR: ExitWhenFull = ExitWhenFull;
static IS_REPORTED: AtomicBool = AtomicBool::new(false);

#[inline]
fn checked(pointer: *mut u8, size: usize) -> *mut u8 {
    if pointer.is_null() {
        fail(size)
    }
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if size >= glibc::LARGE {
        glibc::ask_for_huge_pages(pointer, size);
    }
    pointer
}

/// Sets the allocator up, which must happen before any thread is started.
pub fn configure() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    glibc::configure();
}

/// A page's first use, and a miss in the cache of page addresses, are both slow, above all in a virtual machine.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc {
    /// From this size on, an array has a mapping of its own, which holds at least one huge page.
    pub const LARGE: usize = 4 << 20;
    /// So much freed memory is kept for the next small arrays.
    const KEPT: i32 = 32 << 20;
    /// The heap grows by at least this much.
    const GROWTH: i32 = 1 << 20;
    const PAGE: usize = 4096;

    pub fn configure() {
        // Each arena reserves 64 MB of addresses, which count against `ulimit -v`. More arenas than cores only hoard.
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let arenas = if has_address_limit() { 1 } else { cores.min(1024) as i32 + 2 };
        // SAFETY: these only set thresholds, and no other thread allocates yet.
        unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE as i32);
            libc::mallopt(libc::M_TRIM_THRESHOLD, KEPT);
            libc::mallopt(libc::M_TOP_PAD, GROWTH);
            libc::mallopt(libc::M_ARENA_MAX, arenas);
        }
    }

    fn has_address_limit() -> bool {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: it writes only to `limit`.
        unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
        limit.rlim_cur != libc::RLIM_INFINITY
    }

    pub fn ask_for_huge_pages(pointer: *mut u8, size: usize) {
        let before = pointer.addr() % PAGE;
        // SAFETY: this advice changes no memory's content, and where it is refused the pages stay small.
        unsafe { libc::madvise(pointer.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE) };
    }
}

/// Standard error has no buffer, so nothing here allocates.
#[cold]
fn fail(size: usize) -> ! {
    if !IS_REPORTED.swap(true, Relaxed) {
        let _ = writeln!(
            std::io::stderr(),
            "error: out of memory: {} MB more are needed, and are not available",
            size.div_ceil(1 << 20)
        );
    }
    batchlayout::io::abandon_outputs();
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
