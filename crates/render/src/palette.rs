//! Colours, chosen to stay apart for colour-blind readers.

use crate::Background;

pub(crate) type Rgb = [u8; 3];

const fn rgb(hex: u32) -> Rgb {
    [(hex >> 16) as u8, (hex >> 8) as u8, hex as u8]
}

pub(crate) fn css([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub(crate) struct Theme {
    pub paper: Rgb,
    pub text: Rgb,
    /// For edges without a colour, and for missing values.
    pub neutral: Rgb,
    /// Okabe and Ito's colours, then some of Paul Tol's.
    pub categories: [Rgb; 10],
    /// From blue to orange, with lightness that rises all the way and never nears the paper's.
    ramp: [Rgb; 5],
}

impl Theme {
    pub fn of(background: Background) -> Self {
        let categories = |last: [u32; 3]| {
            [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x999933, last[0], last[1], last[2]]
                .map(rgb)
        };
        match background {
            Background::Dark => Self {
                paper: rgb(0x0e1117),
                text: rgb(0xe8eaed),
                neutral: rgb(0x8b949e),
                categories: categories([0xf0e442, 0xffffff, 0xaa4499]),
                ramp: [0x3f7fe8, 0x8f86f0, 0xe08ac8, 0xffab7a, 0xffe98a].map(rgb),
            },
            _ => Self {
                paper: rgb(0xffffff),
                text: rgb(0x1b1f24),
                neutral: rgb(0x7d8691),
                categories: categories([0x332288, 0x882255, 0x000000]),
                ramp: [0x081d58, 0x1f4e9c, 0x7a4fa3, 0xc8506e, 0xe88a1a].map(rgb),
            },
        }
    }

    /// The scale's colour at `t`, from 0 to 1.
    pub fn ramp(&self, t: f32) -> Rgb {
        let step = ((t * 4.0) as usize).min(3);
        mix(self.ramp[step], self.ramp[step + 1], t * 4.0 - step as f32)
    }
}

pub(crate) fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    std::array::from_fn(|k| (f32::from(from[k]) * (1.0 - share) + f32::from(to[k]) * share + 0.5) as u8)
}
