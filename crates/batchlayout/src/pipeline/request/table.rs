//! What the table of options expands to.

/// The kinds of work, each of which has its own options.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "not public")]
pub enum Task {
    Layout,
    /// Drawing or converting a layout that is given.
    Render,
    Metrics,
    Communities,
    Info,
}

/// An option, for a front end that lists them.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs, reason = "not public")]
pub struct OptionInfo {
    pub name: &'static str,
    pub help: &'static str,
    pub heading: &'static str,
    /// `None` for a flag.
    pub value_name: Option<&'static str>,
    pub choices: &'static [&'static str],
    pub is_list: bool,
    pub may_start_with_hyphen: bool,
    pub tasks: &'static [Task],
}

/// An option that is named as a keyword has `r#` in front.
pub(super) const fn unraw(name: &str) -> &str {
    if let [b'r', b'#', ..] = name.as_bytes() { name.split_at(2).1 } else { name }
}

macro_rules! options {
    ($($heading:ident for $tasks:tt {
        $($(#[doc = $help:literal])* $name:ident: $type:ty $(= $value_name:literal)?,)*
    })*) => {
        use crate::pipeline::argument::{Argument, Given, Refusal, Setting};

        /// What is not set has its default.
        #[derive(Clone, Default)]
        pub(in crate::pipeline) struct Values {
            $($(pub $name: Option<$type>,)*)*
        }

        impl Values {
            /// `None` if there is no such option.
            pub(super) fn set(&mut self, name: &str, argument: Argument) -> Option<Result<(), Refusal>> {
                match name {
                    $($(_ if name == const { super::table::unraw(stringify!($name)) } => Some(Setting::read(argument).map(|value| self.$name = Some(value))),)*)*
                    _ => None,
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
            #[doc(hidden)]
            pub const OPTIONS: &[super::OptionInfo] = &[$($(super::OptionInfo {
                name: super::table::unraw(stringify!($name)),
                help: if cfg!(target_family = "wasm") { "" } else { concat!($($help),*) },
                heading: $heading,
                value_name: [$(Some($value_name),)? None][0],
                choices: <$type as Setting>::CHOICES,
                is_list: <$type as Setting>::IS_LIST,
                may_start_with_hyphen: <$type as Setting>::MAY_START_WITH_HYPHEN,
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
