//! Enums whose variants have names.

/// Defines an enum with `NAMES`, `Display`, and a `FromStr` that also takes any further names, in any letter case.
#[macro_export]
macro_rules! choices {
    ($(#[$attribute:meta])* $choice:ident {
        $($(#[$variant_attribute:meta])* $variant:ident = $name:literal $(| $alias:literal)*,)*
    }) => {
        $(#[$attribute])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $choice { $($(#[$variant_attribute])* $variant,)* }

        impl $choice {
            /// Each choice's name, which `parse` accepts.
            pub const NAMES: &[&str] = &[$($name),*];
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.pad(match self { $(Self::$variant => $name,)* })
            }
        }

        impl std::str::FromStr for $choice {
            type Err = String;

            fn from_str(name: &str) -> Result<Self, String> {
                match name.to_ascii_lowercase().as_str() {
                    $($name $(| $alias)* => Ok(Self::$variant),)*
                    _ => Err(format!("'{name}' is none of {}", Self::NAMES.join(", "))),
                }
            }
        }
    };
}
