//! The libraries name their options in backquotes, as `source_column` or `format=adjlist`. Each front end has its own words for them.

use super::request::{OptionInfo, Request};

/// The `message` with each such name as the command's flag.
pub fn with_flags(message: &str) -> String {
    reworded(message, |option, value| {
        let flag = format!("--{}", option.name.replace('_', "-"));
        let flag =
            value.filter(|&value| value != "true").map_or(flag.clone(), |value| format!("{flag} {value}"));
        (!option.is_positional()).then_some(flag)
    })
}

/// `word` takes an option and any value.
pub fn reworded(message: &str, word: impl Fn(&OptionInfo, Option<&str>) -> Option<String>) -> String {
    let own_word = |quoted: &str| {
        let (name, value) =
            quoted.split_once('=').map_or((quoted, None), |(name, value)| (name, Some(value)));
        word(Request::OPTIONS.iter().find(|option| option.name == name)?, value)
    };
    let mut result = String::new();
    let mut rest = message;
    while let Some((before, after)) = rest.split_once('`') {
        result.push_str(before);
        let own = after.split_once('`').and_then(|(quoted, later)| Some((own_word(quoted)?, later)));
        let (text, later) = own.unwrap_or(("`".into(), after));
        result.push_str(&text);
        rest = later;
    }
    result + rest
}

#[test]
fn only_options_become_flags() {
    let message = "expected `]`; use `format=adjlist`, `header=true` or `source_column`, not a lone `";
    assert_eq!(
        with_flags(message),
        "expected `]`; use --format adjlist, --header or --source-column, not a lone `"
    );
}
