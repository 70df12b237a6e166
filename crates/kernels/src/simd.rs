//! The instruction sets, and the one place that chooses among them.

use fearless_simd::Fallback;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use fearless_simd::Level;

/// Proof that an instruction set is present.
pub trait Token: fearless_simd::Simd {
    /// Whether it has an instruction for a fused multiply-add.
    const FUSES: bool = true;
    /// Whether its registers hold the sums of two sets of 16 targets.
    const IS_WIDE: bool = false;

    /// Runs code with the instruction set, which a function that is not inlined has lost. Mark the closure `#[inline(always)]`.
    #[inline(always)]
    fn enable<R>(self, code: impl FnOnce() -> R) -> R {
        self.vectorize(code)
    }
}

impl Token for Fallback {
    const FUSES: bool = false;
}
#[cfg(target_arch = "x86_64")]
impl Token for fearless_simd::Avx2 {}
#[cfg(target_arch = "x86_64")]
impl Token for fearless_simd::Avx512 {
    const IS_WIDE: bool = true;
}
#[cfg(target_arch = "aarch64")]
impl Token for fearless_simd::Neon {}
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl Token for fearless_simd::WasmSimd128 {
    #[inline(always)]
    fn enable<R>(self, code: impl FnOnce() -> R) -> R {
        // A host optimises a function only for its next call, so a kernel must not become part of a long loop's function.
        #[inline(never)]
        #[cfg_attr(feature = "relaxed-simd", target_feature(enable = "relaxed-simd"))]
        fn apart<R>(code: impl FnOnce() -> R) -> R {
            code()
        }
        apart(code)
    }
}

/// A module has one level, as the host refuses it whole for an instruction that it lacks.
const IS_WASM: bool = cfg!(all(target_arch = "wasm32", target_feature = "simd128"));

#[derive(Debug, Clone, Copy)]
enum Kind {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Wasm,
}

/// An instruction set that this machine has. It changes the speed, and never a result.
#[derive(Debug, Clone, Copy)]
pub struct Simd(Kind);

/// Code that is written once and compiled for each instruction set.
pub trait Vectorised {
    /// What the code returns.
    type Output;
    /// Must be `#[inline(always)]`, or it is compiled without the instruction set.
    fn run<S: Token>(self, token: S) -> Self::Output;
}

impl Simd {
    /// The fastest level of this machine.
    pub fn detect() -> Self {
        Self::available().pop().unwrap_or(Self(Kind::Scalar))
    }

    /// Every level of this machine, slowest first.
    pub fn available() -> Vec<Self> {
        let levels = [
            (!IS_WASM).then_some(Kind::Scalar),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Some(Kind::Wasm),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx2().map(Kind::Avx2),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx512().map(Kind::Avx512),
            #[cfg(target_arch = "aarch64")]
            Level::new().as_neon().map(Kind::Neon),
        ];
        levels.into_iter().flatten().map(Self).collect()
    }

    /// `scalar`, `avx2`, `avx512`, `neon` or `simd128`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Kind::Scalar => "scalar",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512(_) => "avx512",
            #[cfg(target_arch = "aarch64")]
            Kind::Neon(_) => "neon",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Kind::Wasm => "simd128",
        }
    }

    /// Runs plain code with this instruction set enabled, so that the compiler may vectorise it.
    /// Mark the closure, and what it calls, `#[inline(always)]`.
    #[inline]
    pub fn vectorise<R>(self, code: impl FnOnce() -> R) -> R {
        struct Plain<F>(F);
        impl<R, F: FnOnce() -> R> Vectorised for Plain<F> {
            type Output = R;
            #[inline(always)]
            fn run<S: Token>(self, _: S) -> R {
                self.0()
            }
        }
        self.dispatch(Plain(code))
    }

    /// Runs code with this instruction set.
    #[inline]
    pub fn dispatch<V: Vectorised>(self, code: V) -> V::Output {
        if self.has_vectors() { self.dispatch_on_vectors(code) } else { Self::dispatch_without_vectors(code) }
    }

    #[inline]
    pub(crate) fn has_vectors(self) -> bool {
        IS_WASM || !matches!(self.0, Kind::Scalar)
    }

    #[inline]
    pub(crate) fn dispatch_without_vectors<V: Vectorised>(code: V) -> V::Output {
        enter(Fallback::new(), code)
    }

    #[inline]
    pub(crate) fn dispatch_on_vectors<V: Vectorised>(self, code: V) -> V::Output {
        match self.0 {
            Kind::Scalar => unreachable!("the caller has asked whether there are vectors"),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2(token) => enter(token, code),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512(token) => enter(token, code),
            #[cfg(target_arch = "aarch64")]
            Kind::Neon(token) => enter(token, code),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Kind::Wasm => enter(fearless_simd::WasmSimd128::assume_supported(), code),
        }
    }
}

#[inline]
fn enter<S: Token, V: Vectorised>(token: S, code: V) -> V::Output {
    token.enable(
        #[inline(always)]
        || code.run(token),
    )
}

impl std::str::FromStr for Simd {
    type Err = String;

    /// Reads `auto`, or the name of a level that this machine has.
    fn from_str(name: &str) -> Result<Self, String> {
        if name == "auto" {
            return Ok(Self::detect());
        }
        Self::available().into_iter().find(|level| level.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::available().into_iter().map(Self::name).collect();
            format!("this machine has no SIMD level '{name}': choose auto, {}", names.join(", "))
        })
    }
}
