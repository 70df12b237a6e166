//! Arrowheads, each of up to four tips in a row.

/// The shape of one part of an arrowhead.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum TipForm {
    Triangle,
    /// A triangle that points back.
    Inverted,
    Vee,
    Crow,
    Tee,
    Box,
    Diamond,
    Dot,
    Curve,
    /// A stretch of the line alone.
    Gap,
}

/// One part of an arrowhead.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tip {
    /// Its shape.
    pub form: TipForm,
    /// Whether only its outline is drawn.
    pub is_hollow: bool,
    /// -1 or 1 if only its left or its right half is drawn, and otherwise 0.
    pub half: i8,
}

/// An arrowhead.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Arrow {
    /// The tips, from the vertex outwards.
    pub tips: [Option<Tip>; 4],
    /// The factor on the usual size.
    pub size: f32,
}

impl Default for Arrow {
    fn default() -> Self {
        Self {
            tips: [Some(Tip { form: TipForm::Triangle, is_hollow: false, half: 0 }), None, None, None],
            size: 1.0,
        }
    }
}

impl TipForm {
    /// Gives its length, as a multiple of a triangle's.
    pub fn length(self) -> f32 {
        match self {
            Self::Tee | Self::Gap => 0.5,
            Self::Dot => 0.8,
            Self::Diamond => 1.2,
            _ => 1.0,
        }
    }
}

impl Arrow {
    /// Gives its length, as a multiple of a plain arrowhead's.
    pub fn length(&self) -> f32 {
        self.size * self.tips.iter().flatten().map(|tip| tip.form.length()).sum::<f32>()
    }
}
