//! The time. WebAssembly has no clock of its own, so there it stands still until the host lends one.

#[cfg(not(target_family = "wasm"))]
pub use std::time::Instant;

#[cfg(target_family = "wasm")]
pub use lent::{Instant, follow};

#[cfg(target_family = "wasm")]
mod lent {
    use std::ops::{Add, Sub};
    use std::sync::OnceLock;
    use std::time::Duration;

    static SECONDS: OnceLock<fn() -> f64> = OnceLock::new();

    /// `seconds` counts from any moment, and never goes back.
    pub fn follow(seconds: fn() -> f64) {
        SECONDS.get_or_init(|| seconds);
    }

    /// As much of the standard library's `Instant` as we use.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Instant(Duration);

    #[allow(missing_docs, reason = "each does what the standard library's does")]
    impl Instant {
        pub fn now() -> Self {
            Self(Duration::from_secs_f64(SECONDS.get().map_or(0.0, |seconds| seconds())))
        }

        pub fn elapsed(&self) -> Duration {
            Self::now() - *self
        }

        pub fn checked_add(&self, span: Duration) -> Option<Self> {
            self.0.checked_add(span).map(Self)
        }

        pub fn saturating_duration_since(&self, earlier: Self) -> Duration {
            self.0.saturating_sub(earlier.0)
        }
    }

    impl Add<Duration> for Instant {
        type Output = Self;

        fn add(self, span: Duration) -> Self {
            Self(self.0 + span)
        }
    }

    impl Sub for Instant {
        type Output = Duration;

        fn sub(self, earlier: Self) -> Duration {
            self.saturating_duration_since(earlier)
        }
    }
}

/// Tells whether there is a deadline, and it has come.
pub fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}
