//! Ctrl-C asks the work to stop, and other signals end the process. Neither leaves a temporary file.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use batchlayout::Request;
use batchlayout::io::abandon_outputs;
use batchlayout::pipeline::Step;

use crate::console::{clear_progress, say};

/// Work that has not stopped by itself after this long is ended, such as a read that waits for its input.
const PATIENCE: Duration = Duration::from_millis(600);

static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IS_LAYING_OUT: AtomicBool = AtomicBool::new(false);

pub fn set_step(step: Step) {
    IS_LAYING_OUT.store(step == Step::Layout, SeqCst);
}

pub fn was_interrupted() -> bool {
    STOP.load(SeqCst)
}

/// Starts to handle signals, and returns the flag that Ctrl-C sets.
pub fn listen() -> Arc<AtomicBool> {
    platform::listen();
    STOP.clone()
}

/// Lets Ctrl-C stop a request.
pub fn guard(request: Request) -> Request {
    let request = request.cancel(listen());
    match request.graph_path() {
        Some(path) if platform::catch_truncation(path) => request.map_input(),
        _ => request,
    }
}

fn interrupt() {
    let is_laying_out = IS_LAYING_OUT.load(SeqCst);
    if STOP.swap(true, SeqCst) {
        end(crate::INTERRUPTED.into());
    } else if is_laying_out {
        say("interrupted: the layout so far is written, unless Ctrl-C is pressed again");
    } else {
        std::thread::spawn(|| {
            std::thread::sleep(PATIENCE);
            end(crate::INTERRUPTED.into())
        });
    }
}

fn end(status: i32) -> ! {
    abandon_outputs();
    clear_progress();
    std::process::exit(status)
}

#[cfg(unix)]
#[allow(unsafe_code, reason = "signals cannot be handled without")]
mod platform {
    use std::path::Path;
    use std::sync::OnceLock;

    use libc::{SIGBUS, SIGHUP, SIGINT, SIGTERM, c_int};
    use signal_hook::iterator::Signals;

    /// Shells report the end by a signal as its number plus this.
    const BY_SIGNAL: i32 = 128;

    static TRUNCATION: OnceLock<String> = OnceLock::new();

    pub fn listen() {
        // Without handlers the signals still end the process. `nohup` has SIGHUP ignored, and so it stays.
        let wanted =
            [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| signal != SIGHUP || !is_ignored(signal));
        let Ok(mut signals) = Signals::new(wanted) else { return };
        let _ = std::thread::Builder::new().spawn(move || {
            for signal in &mut signals {
                if signal == SIGINT { super::interrupt() } else { super::end(BY_SIGNAL + signal) }
            }
        });
    }

    fn is_ignored(signal: c_int) -> bool {
        // SAFETY: zeros are a valid `sigaction`, and with no new action the call only writes the old one there.
        unsafe {
            let mut old: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut old) == 0 && old.sa_sigaction == libc::SIG_IGN
        }
    }

    /// The system raises SIGBUS where a mapped file has been cut short. Says whether that now gives an error.
    pub fn catch_truncation(path: &Path) -> bool {
        TRUNCATION.get_or_init(|| {
            format!("error: {}: cannot read: the file was cut short while it was read\n", path.display())
        });
        // SAFETY: the handler calls only functions that are safe in one, and never returns.
        unsafe { libc::signal(SIGBUS, report_truncation as *const () as libc::sighandler_t) != libc::SIG_ERR }
    }

    extern "C" fn report_truncation(_: c_int) {
        static IS_SAID: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
        let message = TRUNCATION.get().map_or("", String::as_str);
        // SAFETY: `message` lives for ever. Of several threads that come here, the first speaks and ends the others.
        unsafe {
            while IS_SAID.swap(true, super::SeqCst) {
                libc::pause();
            }
            libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
            libc::_exit(crate::FAILED.into());
        }
    }
}

#[cfg(not(unix))]
mod platform {
    pub fn listen() {
        // Without a handler, Ctrl-C still ends the process.
        let _ = ctrlc::set_handler(super::interrupt);
    }

    /// Windows lets no mapped file be cut short.
    pub fn catch_truncation(_: &std::path::Path) -> bool {
        true
    }
}
