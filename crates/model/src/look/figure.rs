//! The shapes of vertices beyond boxes and ellipses.

use std::f32::consts::{PI, SQRT_2, TAU};

/// A shape that is none of the plain forms.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Figure {
    Polygon(Polygon),
    Star,
    Cylinder,
    /// A box with its corner folded over.
    Note,
    Tab,
    Folder,
    Box3d,
    Component,
    /// There is only a line below the label.
    Underline,
    /// A block arrow, to the left for -1 and to the right for 1. A bent one has a foot at its back, as a gene's promoter does.
    Arrow {
        direction: i8,
        is_bent: bool,
    },
    /// A box that is pointed on its right.
    Signpost,
    /// The vertex's form, with short lines across its corners.
    Marked,
}

/// A regular polygon that stands on a side, is then made to lean, and is then turned.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Polygon {
    /// The number of its sides.
    pub sides: u8,
    /// The angle by which it is turned, in degrees.
    pub turn: f32,
    /// Above 0, the top lies to the right of the bottom.
    pub skew: f32,
    /// Above 0, the top is wider than the bottom.
    pub distortion: f32,
}

impl Polygon {
    /// Makes a regular polygon.
    pub const fn regular(sides: u8) -> Self {
        Self { sides, turn: 0.0, skew: 0.0, distortion: 0.0 }
    }

    /// The polygon around a circle is so many times as large as the one within it.
    pub fn growth(&self) -> f32 {
        1.0 / libm::cosf(PI / f32::from(self.sides))
    }

    /// Its corners with y downwards, where the regular one's lie on the circle of radius 1.
    pub fn corners(&self) -> Vec<[f32; 2]> {
        let widening = libm::hypotf(self.distortion.abs() + self.skew.abs(), 1.0);
        let flare = self.distortion * self.growth() / SQRT_2;
        let (turn_sine, turn_cosine) = libm::sincosf(self.turn.to_radians());
        let corner = |number: u8| {
            let (sine, cosine) = libm::sincosf(TAU * (f32::from(number) + 0.5) / f32::from(self.sides));
            let up = -cosine;
            let across = sine * (widening + up * flare) + up * self.skew / 2.0;
            [turn_cosine * across - turn_sine * up, -(turn_sine * across + turn_cosine * up)]
        };
        (0..self.sides).map(corner).collect()
    }

    /// How far those corners reach from the middle, across and down.
    pub fn reach(&self) -> [f32; 2] {
        let corners = self.corners();
        [0, 1].map(|k| corners.iter().map(|corner| corner[k].abs()).fold(0.0, f32::max))
    }
}
