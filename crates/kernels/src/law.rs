//! Force laws: how strong a force is at a distance.

use crate::lanes::{BIAS, Lanes, OCTAVE};

/// Added to each squared distance, so that a point exerts 0 on itself rather than NaN.
const LEAST_SOFTENING: f32 = 1e-18;
/// A float's bits are nearly its logarithm. This is the mean of what they fall short, `log2(1 + x) - x` from
/// 0 to 1, which is `3/2 - 1/ln 2`.
const MEAN_SHORTFALL: f32 = 0.0573;

/// The strength of a force as a function of the distance `d`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Law {
    pub(crate) shape: Shape,
    pub(crate) softening: f32,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Square,
    Linear,
    Constant,
    Inverse,
    InverseSquare,
    Power(f32),
    RoughPower(f32),
}

impl Law {
    /// `d` to any power. The whole powers from -2 to 2 are exact to rounding and the fastest.
    pub fn power(exponent: f32) -> Self {
        let shape = match exponent {
            2.0 => Shape::Square,
            1.0 => Shape::Linear,
            0.0 => Shape::Constant,
            -1.0 => Shape::Inverse,
            -2.0 => Shape::InverseSquare,
            _ => Shape::Power((exponent - 1.0) / 2.0),
        };
        Self { shape, softening: LEAST_SOFTENING }
    }

    /// `d` to a power from -4 to 3, within 15% but continuous, and with no division or root.
    /// It is no coarser than a Barnes-Hut tree, and up to three times as fast as [`power`](Self::power).
    pub fn rough_power(exponent: f32) -> Self {
        Self { shape: Shape::RoughPower((exponent - 1.0) / 2.0), softening: LEAST_SOFTENING }
    }

    /// Turns the power `p` into `d · (d² + radius²)^((p - 1) / 2)`: linear within the radius, and the
    /// same far outside it.
    #[must_use]
    pub fn softened(self, radius: f32) -> Self {
        Self { softening: (radius * radius).max(LEAST_SOFTENING), ..self }
    }

    /// The power of the distance.
    pub fn exponent(self) -> f32 {
        match self.shape {
            Shape::Square => 2.0,
            Shape::Linear => 1.0,
            Shape::Constant => 0.0,
            Shape::Inverse => -1.0,
            Shape::InverseSquare => -2.0,
            Shape::Power(half_power) | Shape::RoughPower(half_power) => 2.0 * half_power + 1.0,
        }
    }

    /// The force at `distance` in plain f64: the reference for the vector code, and exact for a rough power.
    pub fn at(self, distance: f64) -> f64 {
        let half_power = (f64::from(self.exponent()) - 1.0) / 2.0;
        distance * libm::pow(distance * distance + f64::from(self.softening), half_power)
    }
}

/// A law's formula as a type, so that each kernel is compiled without a branch on it.
pub(crate) trait Formula: Copy {
    /// `mass` times the force divided by the distance, from the squared distance.
    fn factor<V: Lanes>(self, squared: V, mass: V) -> V;
}

macro_rules! formulas {
    ($($name:ident $(($parameter:ident))? = |$squared:pat_param, $mass:ident| $body:expr;)*) => {$(
        #[derive(Clone, Copy)]
        pub(crate) struct $name { $(pub $parameter: f32)? }
        impl Formula for $name {
            #[inline(always)]
            fn factor<V: Lanes>(self, $squared: V, $mass: V) -> V {
                let Self { $($parameter)? } = self;
                $body
            }
        }
    )*};
}

formulas! {
    Square = |squared, mass| mass * squared.root();
    Linear = |_, mass| mass;
    Constant = |squared, mass| mass / squared.root();
    Inverse = |squared, mass| mass / squared;
    InverseSquare = |squared, mass| mass / (squared * squared.root());
    Power(half_power) = |squared, mass| mass * squared.power(half_power);
    RoughPower(half_power) = |squared, mass| {
        let offset = mass.constant((1.0 - half_power) * (BIAS - MEAN_SHORTFALL) * OCTAVE);
        let bits = squared.bits_as_number().fused(mass.constant(half_power), offset);
        mass * bits.between((BIAS - 100.0) * OCTAVE, (BIAS + 80.0) * OCTAVE).number_as_bits()
    };
}

/// Any law, chosen anew for each vector. Without vector instructions that costs little, and a kernel for each law would
/// be most of the crate's code.
impl Formula for Shape {
    #[inline(never)]
    fn factor<V: Lanes>(self, squared: V, mass: V) -> V {
        match self {
            Self::Square => Square {}.factor(squared, mass),
            Self::Linear => Linear {}.factor(squared, mass),
            Self::Constant => Constant {}.factor(squared, mass),
            Self::Inverse => Inverse {}.factor(squared, mass),
            Self::InverseSquare => InverseSquare {}.factor(squared, mass),
            Self::Power(half_power) => Power { half_power }.factor(squared, mass),
            Self::RoughPower(half_power) => RoughPower { half_power }.factor(squared, mass),
        }
    }
}

/// Runs `$kernel` on an instruction set, with `$formula` bound to the law's [`Formula`].
macro_rules! with_formula {
    ($simd:expr, $law:expr, |$formula:ident| $kernel:expr) => {{
        use $crate::law::{self, Shape};
        macro_rules! using {
            ($value:expr) => {{
                let $formula = $value;
                $simd.dispatch_on_vectors($kernel)
            }};
        }
        match $law.shape {
            $formula if !$simd.has_vectors() => $crate::Simd::dispatch_without_vectors($kernel),
            Shape::Square => using!(law::Square {}),
            Shape::Linear => using!(law::Linear {}),
            Shape::Constant => using!(law::Constant {}),
            Shape::Inverse => using!(law::Inverse {}),
            Shape::InverseSquare => using!(law::InverseSquare {}),
            Shape::Power(half_power) => using!(law::Power { half_power }),
            Shape::RoughPower(half_power) => using!(law::RoughPower { half_power }),
        }
    }};
}
pub(crate) use with_formula;
