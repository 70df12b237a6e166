//! What the table of options expands to.

use super::argument::ValueType;

/// The kinds of work, each of which has its own options.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Task {
    /// Laying a graph out.
    Layout,
    /// Drawing or converting a layout that is given.
    Render,
    /// Scoring a layout that is given.
    Metrics,
    /// Finding communities.
    Communities,
    /// Only reading a graph.
    Info,
}

/// An option, for a front end that lists them.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct OptionInfo {
    /// The option's name, in snake case.
    pub name: &'static str,
    /// What it does. WebAssembly holds no help.
    pub help: &'static str,
    /// The heading under which help lists it.
    pub heading: &'static str,
    /// What help calls its value; `None` for a flag.
    pub value_name: Option<&'static str>,
    /// What a program may give for it.
    pub value_type: ValueType,
    /// The words that it takes, if it takes no others.
    pub choices: &'static [&'static str],
    /// The tasks that honour it.
    pub tasks: &'static [Task],
}

/// Strips the `r#` of an option that is named as a keyword.
pub(super) const fn unraw(name: &str) -> &str {
    if let [b'r', b'#', ..] = name.as_bytes() { name.split_at(2).1 } else { name }
}

macro_rules! options {
    ($($heading:ident for $tasks:tt {
        $($(#[doc = $help:literal])* $name:ident: $type:ty $(= $value_name:literal)? $(=> $value_type:ident)?,)*
    })*) => {
        use super::argument::{Argument, Given, Refusal, Setting};

        /// The value of each option. One that is not set has its default.
        #[derive(Clone, Default)]
        pub(in crate::pipeline) struct Values {
            $($(pub $name: Option<$type>,)*)*
        }

        impl Values {
            /// Sets the option of this name, which must be in the table.
            pub(super) fn set(&mut self, name: &str, argument: Argument) -> Result<(), Refusal> {
                match name {
                    $($(_ if name == const { super::table::unraw(stringify!($name)) } => Setting::read(argument).map(|value| self.$name = Some(value)),)*)*
                    _ => Ok(()),
                }
            }

            pub(super) fn is_set(&self, name: &str) -> bool {
                match name {
                    $($(_ if name == const { super::table::unraw(stringify!($name)) } => self.$name.as_ref().is_some_and(Setting::is_set),)*)*
                    _ => false,
                }
            }
        }

        impl Request {
            /// Every option, in the order in which help lists them.
            pub const OPTIONS: &[super::OptionInfo] = &[$($(super::OptionInfo {
                name: super::table::unraw(stringify!($name)),
                help: if cfg!(target_family = "wasm") { "" } else { concat!($($help),*) },
                heading: $heading,
                value_name: [$(Some($value_name),)? None][0],
                choices: <$type as Setting>::CHOICES,
                value_type: [$(super::ValueType::$value_type,)? <$type as Setting>::TYPE][0],
                tasks: &$tasks,
            },)*)*];

            $($(
                $(#[doc = $help])*
                pub fn $name(mut self, $name: impl Given<$type>) -> Self {
                    self.values.$name = Some($name.into_value());
                    self
                }
            )*)*
        }
    };
}
pub(super) use options;
