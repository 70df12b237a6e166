//! The libraries name their options in backquotes, as `source_column` or `format=adjlist`. Here those are flags.

use batchlayout::Request;

/// The `message` with each such name as its flag.
pub fn with_flags(message: &str) -> String {
    let mut result = String::new();
    let mut rest = message;
    while let Some((before, after)) = rest.split_once('`') {
        result.push_str(before);
        let flag = after.split_once('`').and_then(|(quoted, later)| Some((flag(quoted)?, later)));
        let (text, later) = flag.unwrap_or(("`".into(), after));
        result.push_str(&text);
        rest = later;
    }
    result + rest
}

fn flag(quoted: &str) -> Option<String> {
    let (name, value) = quoted.split_once('=').unwrap_or((quoted, "true"));
    let option = Request::OPTIONS.iter().find(|option| option.name == name && !option.is_positional())?;
    let flag = format!("--{}", option.name.replace('_', "-"));
    Some(if value == "true" { flag } else { format!("{flag} {value}") })
}

#[test]
fn only_options_become_flags() {
    let message = "expected `]`; use `format=adjlist`, `header=true` or `source_column`, not a lone `";
    assert_eq!(
        with_flags(message),
        "expected `]`; use --format adjlist, --header or --source-column, not a lone `"
    );
}
