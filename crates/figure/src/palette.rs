//! Colours. The default's first ten stay apart for colour-blind readers.

use std::str::FromStr;

use batchlayout_model::look::{Rgb, colour};

use crate::Background;

const fn rgb(hex: u32) -> Rgb {
    [(hex >> 16) as u8, (hex >> 8) as u8, hex as u8]
}

/// Okabe and Ito's colours, and one of Paul Tol's.
const FIRST_CLASSES: [u32; 7] = [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x999933];
const ON_LIGHT: [u32; 13] = [
    0x332288, 0x882255, 0x000000, 0x8fdc3c, 0xb028f0, 0x7a4a12, 0x20dcd0, 0xe8103c, 0xecdc30, 0x145a20,
    0xb4a4ff, 0xffb4a0, 0xff50d0,
];
const ON_DARK: [u32; 13] = [
    0xf0e442, 0xffffff, 0xaa4499, 0x8fdc3c, 0x8040ff, 0x96602c, 0x20dcd0, 0xf02850, 0xc8f0b4, 0x28801c,
    0xb4a4ff, 0xffb4a0, 0xff50d0,
];

/// A line at its usual opacity then still has the contrast of 3 that WCAG asks of graphics.
const LEAST_CONTRAST: f32 = 4.5;
/// A palette may name so many classes.
pub(crate) const MOST_NAMED: usize = 256;

/// The colours of classes and scales. From a string: one of [`NAMES`](Self::NAMES), or with commas between them either colours or
/// pairs such as `north=teal`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Palette {
    classes: Option<Vec<Rgb>>,
    scale: Option<Vec<Rgb>>,
    /// Whether the scale has a neutral middle.
    is_diverging: bool,
    /// The classes that have a colour of their own.
    named: Vec<(String, Rgb)>,
}

impl Palette {
    /// Reads a list of classes, each with its colour.
    fn of_pairs(list: &str) -> Option<Self> {
        let mut named = Vec::new();
        let mut rest = list;
        // A class may hold commas, and a colour does not.
        while !rest.is_empty() {
            let (class, after) = rest.split_once('=')?;
            let (own, later) = after.split_once(',').unwrap_or((after, ""));
            named.push((class.trim().to_owned(), colour(own)?));
            rest = later;
        }
        (named.len() <= MOST_NAMED).then(|| Self { named, ..Self::default() })
    }

    /// The first three are sets for classes. The others are scales, from which classes take even steps.
    pub const NAMES: &[&str] = &["default", "okabe-ito", "tableau", "viridis", "magma", "blue-red", "greys"];
}

impl FromStr for Palette {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let colours = |hexes: &[u32]| Some(hexes.iter().copied().map(rgb).collect());
        let classes = |hexes: &[u32]| Self { classes: colours(hexes), ..Self::default() };
        let scale = |hexes: &[u32]| Self { scale: colours(hexes), ..Self::default() };
        Ok(match name.to_ascii_lowercase().as_str() {
            "default" => Self::default(),
            "okabe-ito" => {
                classes(&[0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0x000000])
            }
            "tableau" | "tab10" | "tab20" => classes(&[
                0x1f77b4, 0xff7f0e, 0x2ca02c, 0xd62728, 0x9467bd, 0x8c564b, 0xe377c2, 0x7f7f7f, 0xbcbd22,
                0x17becf, 0xaec7e8, 0xffbb78, 0x98df8a, 0xff9896, 0xc5b0d5, 0xc49c94, 0xf7b6d2, 0xc7c7c7,
                0xdbdb8d, 0x9edae5,
            ]),
            "viridis" => scale(&[0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725]),
            "magma" => scale(&[0x000004, 0x51127c, 0xb73779, 0xfc8961, 0xfcfdbf]),
            "blue-red" => {
                Self { is_diverging: true, ..scale(&[0x2166ac, 0x67a9cf, 0xd0d0d0, 0xef8a62, 0xb2182b]) }
            }
            "greys" | "grays" => scale(&[0xcccccc, 0x111111]),
            _ if name.contains('=') => Self::of_pairs(name)
                .ok_or_else(|| format!("'{name}' is not pairs such as north=teal,south=#e69f00"))?,
            list => {
                let own: Option<Vec<Rgb>> = list.split(',').map(colour).collect();
                let own = own.filter(|own| own.len() <= 256).ok_or_else(|| {
                    format!(
                        "'{name}' is none of {}, nor colours such as #1b9e77,orange",
                        Self::NAMES.join(", ")
                    )
                })?;
                Self { classes: Some(own.clone()), scale: Some(own), ..Self::default() }
            }
        })
    }
}

/// The colours that a style chooses.
pub struct Theme {
    /// The colour behind the graph.
    pub paper: Rgb,
    /// The colour of labels and legends.
    pub text: Rgb,
    /// For edges without a colour, and for missing values.
    pub neutral: Rgb,
    /// Whether the paper is left out.
    pub is_transparent: bool,
    /// Whether the paper is dark, and the file's colours were not chosen for that.
    lightens: bool,
    /// Whether the caller chose the palette.
    pub is_chosen: bool,
    /// Whether the scale has a neutral middle.
    pub is_diverging: bool,
    /// The classes to which the caller has given colours.
    pub named: Vec<(String, Rgb)>,
    classes: Vec<Rgb>,
    /// Whether classes take steps from the scale.
    classes_follow_scale: bool,
    /// By default from blue to orange, with lightness that rises all the way and never nears the paper's.
    scale: Vec<Rgb>,
}

impl Theme {
    /// Without a `chosen` background, the paper is the file's `own`, which has an opacity.
    pub fn of(chosen: Option<Background>, own: Option<(Rgb, f32)>, palette: &Palette) -> Self {
        let own = own.filter(|_| chosen.is_none());
        let own_paper =
            own.filter(|&(_, opacity)| opacity > 0.0).map(|(colour, opacity)| mix([255; 3], colour, opacity));
        let background = chosen.unwrap_or(match own_paper {
            Some(paper) if is_dark(paper) => Background::Dark,
            None if own.is_some() => Background::Transparent,
            _ => Background::Light,
        });
        let ([paper, text, neutral], later, scale) = match background {
            Background::Dark => {
                ([0x0e1117, 0xe8eaed, 0x8b949e], ON_DARK, [0x3f7fe8, 0x8f86f0, 0xe08ac8, 0xffab7a, 0xffe98a])
            }
            _ => {
                ([0xffffff, 0x1b1f24, 0x7d8691], ON_LIGHT, [0x081d58, 0x1f4e9c, 0x7a4fa3, 0xc8506e, 0xe88a1a])
            }
        };
        Self {
            paper: own_paper.unwrap_or(rgb(paper)),
            is_transparent: background == Background::Transparent,
            lightens: chosen == Some(Background::Dark),
            text: rgb(text),
            neutral: rgb(neutral),
            is_chosen: *palette != Palette::default(),
            is_diverging: palette.is_diverging,
            named: palette.named.clone(),
            classes: palette
                .classes
                .clone()
                .unwrap_or(FIRST_CLASSES.into_iter().chain(later).map(rgb).collect()),
            classes_follow_scale: palette.classes.is_none() && palette.scale.is_some(),
            scale: palette.scale.clone().unwrap_or(scale.map(rgb).into()),
        }
    }

    /// The scale's colour at `t`, from 0 to 1.
    pub fn ramp(&self, t: f32) -> Rgb {
        let last = self.scale.len() - 1;
        let place = t * last as f32;
        let step = (place as usize).min(last);
        mix(self.scale[step], self.scale[last.min(step + 1)], place - step as f32)
    }

    /// Whether a colour is nearly the paper's.
    pub fn hides(&self, colour: Rgb) -> bool {
        (0..3).all(|k| colour[k].abs_diff(self.paper[k]) < 32)
    }

    /// A file's colour, made lighter where it would be lost on dark paper.
    pub fn made_visible(&self, colour: Rgb) -> Rgb {
        let mut lighter = (0..=10).map(|tenths| mix(colour, [255; 3], tenths as f32 / 10.0));
        lighter.find(|&own| !self.lightens || contrast(own, self.paper) >= LEAST_CONTRAST).unwrap_or(colour)
    }

    /// The colour of text on a `ground`: the file's `own`, or else one that can be read there.
    pub fn text_on(&self, ground: Rgb, own: Option<Rgb>) -> Rgb {
        match own {
            Some(own) if is_dark(ground) => self.made_visible(own),
            Some(own) => own,
            None if is_dark(ground) == is_dark(self.paper) => self.text,
            None if is_dark(ground) => [0xff; 3],
            None => [0x1b, 0x1f, 0x24],
        }
    }

    /// Lists at least one colour for classes, and at most `count`.
    pub fn classes(&self, count: usize) -> Vec<Rgb> {
        let count = count.clamp(1, self.classes.len());
        if self.classes_follow_scale {
            return (0..count).map(|i| self.ramp(i as f32 / (count - 1).max(1) as f32)).collect();
        }
        self.classes[..count].to_vec()
    }
}

pub(crate) fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    std::array::from_fn(|k| (f32::from(from[k]) * (1.0 - share) + f32::from(to[k]) * share + 0.5) as u8)
}

/// Tells whether a colour is dark by its lightness, with the weights of Rec. 601.
fn is_dark([red, green, blue]: Rgb) -> bool {
    0.299 * f32::from(red) + 0.587 * f32::from(green) + 0.114 * f32::from(blue) < 110.0
}

/// Measures the contrast of two colours from 1 to 21, nearly as WCAG does.
fn contrast(a: Rgb, b: Rgb) -> f32 {
    let luminance = |colour: Rgb| {
        let [red, green, blue] = colour.map(|channel| libm::powf(f32::from(channel) / 255.0, 2.2));
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    };
    luminance(a).max(luminance(b)) / luminance(a).min(luminance(b))
}

#[test]
fn twenty_classes_differ_from_each_other_and_from_the_paper() {
    // Riemersma's "redmean" distance, on which black and white are 765 apart.
    let distance = |a: Rgb, b: Rgb| {
        let [red, green, blue] = [0, 1, 2].map(|k| f32::from(a[k]) - f32::from(b[k]));
        let mean = (f32::from(a[0]) + f32::from(b[0])) / 512.0;
        ((2.0 + mean) * red * red + 4.0 * green * green + (3.0 - mean) * blue * blue).sqrt()
    };
    for background in [Background::Light, Background::Dark] {
        let theme = Theme::of(Some(background), None, &Palette::default());
        let mut colours = theme.classes(20);
        assert_eq!(colours.len(), 20);
        colours.push(theme.paper);
        for (i, &a) in colours.iter().enumerate() {
            colours[..i].iter().for_each(|&b| assert!(distance(a, b) > 100.0, "{a:?} and {b:?}"));
        }
    }
}
