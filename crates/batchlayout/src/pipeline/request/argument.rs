//! From what a front end was given for an option to the option's value.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use batchlayout_graph::choices;
use batchlayout_model::values::DecimalMark;
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use crate::io::{Format, Source};
use crate::layers::Flow;
use crate::pipeline::Error;
use crate::render::{Background, ColorAs, Palette};
use crate::{BatchOrder, Init, Method, Model, Simd};

choices! {
    /// How a picture draws the edges.
    EdgeStyle {
        /// They are drawn as suits the graph.
        All = "all",
        /// They are left out, as in a scatter plot.
        None = "none",
        /// Through whatever lies in their way.
        Straight = "straight",
        /// Around vertices, labels and foreign boxes, in layout files too. The vertices are moved apart for that.
        Routed = "routed",
        /// They run in bundles, in layout files too.
        Bundled = "bundled",
    }
}

choices! {
    /// Whether a picture has a legend.
    Legend {
        /// It has one where there is something to explain.
        Auto = "auto",
        /// Never.
        None = "none",
    }
}

/// Texts that may each hold commas, such as conditions. One text stands for a list of one.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Texts(pub(in crate::pipeline) Vec<String>);

impl Setting for Texts {
    const TYPE: ValueType = ValueType::Texts;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        argument.into_items().into_iter().map(String::read).collect::<Result<_, _>>().map(Self)
    }
}

/// The ends of a scale: numbers, or dates.
impl Setting for [f64; 2] {
    const TYPE: ValueType = ValueType::Range;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        let text = argument.joined(",").ok_or(Refusal::Type("two values"))?;
        let ends = crate::TextColumn::from_iter(text.split(','));
        let values = ends.measures(ends.len()).ok().and_then(|measures| measures.values.try_into().ok());
        values.ok_or_else(|| Refusal::Value("expected two numbers or dates, as in -1,1".into()))
    }
}

impl<const N: usize> Given<Texts> for [&str; N] {
    fn into_value(self) -> Texts {
        Texts(self.map(Into::into).into())
    }
}

/// Which vertices a picture labels. A number stands for [`Most`](Self::Most).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// Every one that has room.
    All,
    /// Up to this many of the most important are labelled.
    Most(usize),
}

/// A palette, or the text of one. That is parsed only for a style, so a program that only lays out links no names of colours.
#[derive(Debug, Clone)]
pub enum Colours {
    /// The palette itself.
    Parsed(Palette),
    /// Its name or its colours, as the command takes them.
    Text(String),
}

impl Colours {
    pub(super) fn parsed(&self) -> Result<Palette, Error> {
        match self {
            Self::Parsed(palette) => Ok(palette.clone()),
            Self::Text(text) => text.parse().map_err(|cause| Error::Syntax { name: "palette", cause }),
        }
    }
}

impl Setting for Colours {
    const TYPE: ValueType = ValueType::Colours;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        argument.joined(",").map(Self::Text).ok_or(Refusal::Type("text"))
    }
}

/// A value as a front end has it.
#[derive(Debug, Clone)]
pub enum Argument {
    /// A word from a command line, where any value is text.
    Word(OsString),
    /// True or false.
    Flag(bool),
    /// A whole number.
    Integer(i128),
    /// Any other number.
    Number(f64),
    /// A text.
    Text(String),
    /// Several values.
    List(Vec<Argument>),
    /// A graph, a table or positions.
    Source(Source),
}

/// Why an argument is no value for its option.
pub(super) enum Refusal {
    /// It is not of this type.
    Type(&'static str),
    Value(String),
}

impl Argument {
    fn text(&self) -> Option<&str> {
        match self {
            Self::Word(word) => word.to_str(),
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// A list counts as its items with `mark` between them.
    fn joined(&self, mark: &str) -> Option<String> {
        match self {
            Self::List(items) => {
                Some(items.iter().map(|item| item.joined(mark)).collect::<Option<Vec<_>>>()?.join(mark))
            }
            Self::Integer(number) => Some(number.to_string()),
            Self::Number(number) => Some(number.to_string()),
            _ => self.text().map(Into::into),
        }
    }

    fn into_items(self) -> Vec<Self> {
        if let Self::List(items) = self { items } else { vec![self] }
    }
}

/// The type of an option's value.
pub(super) trait Setting: Sized {
    const TYPE: ValueType = ValueType::Text;
    /// The values that help lists.
    const CHOICES: &'static [&'static str] = &[];

    fn read(argument: Argument) -> Result<Self, Refusal>;

    /// Tells whether it asks for anything.
    fn is_set(&self) -> bool {
        true
    }
}

impl Setting for bool {
    const TYPE: ValueType = ValueType::Flag;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        match argument {
            Argument::Flag(flag) => Ok(flag),
            Argument::Integer(number @ 0..=1) => Ok(number == 1),
            _ => Err(Refusal::Type("true or false")),
        }
    }

    fn is_set(&self) -> bool {
        *self
    }
}

fn whole_number<T: TryFrom<i128>>(argument: &Argument) -> Result<T, Refusal> {
    let number = match argument {
        Argument::Integer(number) => Some(*number),
        Argument::Word(word) => word.to_str().and_then(|word| word.parse().ok()),
        _ => None,
    };
    let number = number.ok_or(Refusal::Type("a whole number"))?;
    T::try_from(number).map_err(|_| Refusal::Value(format!("{number} is out of range")))
}

impl Setting for usize {
    const TYPE: ValueType = ValueType::Integer;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        whole_number(&argument)
    }
}

impl Setting for u64 {
    const TYPE: ValueType = ValueType::Integer;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        whole_number(&argument)
    }
}

impl Setting for f64 {
    const TYPE: ValueType = ValueType::Number;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        let number = match argument {
            Argument::Number(number) => Some(number),
            Argument::Integer(number) => Some(number as f64),
            Argument::Word(word) => word.to_str().and_then(|word| word.parse().ok()),
            _ => None,
        };
        number.ok_or(Refusal::Type("a number"))
    }
}

impl Setting for Duration {
    const TYPE: ValueType = ValueType::Number;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        Self::try_from_secs_f64(f64::read(argument)?)
            .map_err(|_| Refusal::Value("expected 0 or more seconds".into()))
    }
}

impl Setting for String {
    fn read(argument: Argument) -> Result<Self, Refusal> {
        match argument {
            // A column may be given by its number.
            Argument::Integer(number) => Ok(number.to_string()),
            other => other.text().map(Into::into).ok_or(Refusal::Type("text")),
        }
    }
}

impl Setting for PathBuf {
    const TYPE: ValueType = ValueType::Path;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        Source::read(argument)?.path().map(Into::into).ok_or(Refusal::Type("a path"))
    }
}

impl Setting for Source {
    const TYPE: ValueType = ValueType::Table;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        match argument {
            Argument::Source(source) => Ok(source),
            Argument::Word(word) => Ok(PathBuf::from(word).into()),
            Argument::Text(text) => Ok(text.into()),
            _ => Err(Refusal::Type("a path")),
        }
    }
}

impl Setting for Vec<PathBuf> {
    const TYPE: ValueType = ValueType::Paths;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        argument.into_items().into_iter().map(PathBuf::read).collect()
    }
}

/// Names, which may also have commas between them.
impl Setting for Vec<String> {
    const TYPE: ValueType = ValueType::Texts;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        let names = argument.joined(",").ok_or(Refusal::Type("names"))?;
        Ok(names.split_terminator(',').map(Into::into).collect())
    }
}

impl Setting for char {
    fn read(argument: Argument) -> Result<Self, Refusal> {
        match argument.text().ok_or(Refusal::Type("text"))? {
            "tab" | "\\t" => Ok('\t'),
            "space" => Ok(' '),
            "comma" => Ok(','),
            "semicolon" => Ok(';'),
            other => other.parse().map_err(|_| {
                Refusal::Value("expected one character, or tab, space, comma or semicolon".into())
            }),
        }
    }
}

/// An image's width and height.
impl Setting for [u32; 2] {
    const TYPE: ValueType = ValueType::Size;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        let text = argument.joined("x").ok_or(Refusal::Type("a size"))?;
        let (width, height) = text.split_once(['x', 'X']).unwrap_or((&text, &text));
        let sides = width.parse().ok().zip(height.parse().ok()).map(Into::into);
        sides.ok_or_else(|| Refusal::Value("expected pixels as in 1600x900, each side 16 to 30000".into()))
    }
}

impl Setting for Labels {
    const TYPE: ValueType = ValueType::Labels;

    fn read(argument: Argument) -> Result<Self, Refusal> {
        match (&argument, argument.text()) {
            (Argument::Flag(true), _) | (_, Some("all")) => Ok(Self::All),
            (Argument::Flag(false), _) | (_, Some("none")) => Ok(Self::Most(0)),
            _ => whole_number(&argument).map(Self::Most).map_err(|refusal| match refusal {
                Refusal::Type(_) => Refusal::Type("a whole number, or all"),
                other => other,
            }),
        }
    }
}

macro_rules! parsed_settings {
    ($($type:ty { $($constant:item)* })*) => {$(
        impl Setting for $type {
            $($constant)*

            fn read(argument: Argument) -> Result<Self, Refusal> {

                argument.joined(",").ok_or(Refusal::Type("text"))?.parse().map_err(Refusal::Value)
            }
        }
    )*};
}

macro_rules! chosen_settings {
    ($($type:ty),*) => { parsed_settings!($($type { const CHOICES: &'static [&'static str] = <$type>::NAMES; })*); };
}

parsed_settings!(Format {} Simd {} Model { const TYPE: ValueType = ValueType::Model; });
chosen_settings!(Background, BatchOrder, ColorAs, DecimalMark, EdgeStyle, Flow, Init, Legend, Method);

/// What a setter takes for a value of the type `T`: that type, or what plainly stands for it.
pub trait Given<T> {
    /// The value that it stands for.
    fn into_value(self) -> T;
}

impl<T> Given<T> for T {
    fn into_value(self) -> T {
        self
    }
}

macro_rules! given {
    ($($($from:ty),* => $to:ty = $convert:expr;)*) => {$($(
        impl Given<$to> for $from {
            fn into_value(self) -> $to {
                $convert(self)
            }
        }
    )*)*};
}

given! {
    &str, &String => String = Into::into;
    &str, String, &Path, &PathBuf => PathBuf = Into::into;
    &str, String, &Path, &PathBuf => Vec<PathBuf> = |path| vec![PathBuf::from(path)];
    PathBuf => Vec<PathBuf> = |path| vec![path];
    &str, String, &String, &Path, PathBuf, &PathBuf, crate::Placement, crate::Positions, crate::Graph, crate::io::GraphData => Source = Into::into;
    &str => Texts = |text| Texts(vec![String::from(text)]);
    String => Texts = |text| Texts(vec![text]);
    Vec<String> => Texts = Texts;
    Palette => Colours = Colours::Parsed;
    &str => Colours = |text| Colours::Text(String::from(text));
    usize => Labels = Labels::Most;
}

impl<const N: usize> Given<Vec<PathBuf>> for [&str; N] {
    fn into_value(self) -> Vec<PathBuf> {
        self.map(Into::into).into()
    }
}

impl<'de> Deserialize<'de> for Argument {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyArgument)
    }
}

struct AnyArgument;

impl<'de> Visitor<'de> for AnyArgument {
    type Value = Argument;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("true, false, a number, text or a list")
    }

    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<Argument, E> {
        Ok(Argument::Flag(flag))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Argument, E> {
        Ok(Argument::Integer(number.into()))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Argument, E> {
        Ok(Argument::Integer(number.into()))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Argument, E> {
        Ok(Argument::Number(number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Argument, E> {
        Ok(Argument::Text(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Argument, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Argument::List)
    }
}

/// What a program may give for an option. Each front end has its own types for these.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ValueType {
    /// True or false.
    Flag,
    /// A whole number.
    Integer,
    /// Any number.
    Number,
    /// A text, which is one of the option's choices if it has any.
    Text,
    /// One text, or several.
    Texts,
    /// A file's path.
    Path,
    /// One path, or several.
    Paths,
    /// A file, or a table in memory.
    Table,
    /// A layout file, or positions in memory.
    Positions,
    /// A word, the name of a vertex attribute, or a value for each vertex.
    VertexValues,
    /// The name of an edge attribute, or a value for each edge.
    EdgeValues,
    /// True, the name of an edge attribute, or a number for each edge.
    Weights,
    /// One vertex or several, or a text that stands for some.
    Vertices,
    /// The name or the number of a column, or several.
    Column,
    /// One side of a square, or a width and a height.
    Size,
    /// Two numbers or dates.
    Range,
    /// A number of labels, or `all`.
    Labels,
    /// The name of a palette, or colours.
    Colours,
    /// The name of an energy model, or its two exponents.
    Model,
}
