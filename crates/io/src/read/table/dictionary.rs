//! The Python dictionaries with which networkx ends the rows of an edge list.

use std::borrow::Cow;

use batchlayout_model::column::Kind;

/// Each key with its value. A value that is no string, number or truth stays as Python wrote it.
pub(super) fn entries(dictionary: &str) -> Vec<(Cow<'_, str>, Cow<'_, str>, Kind)> {
    let inside = dictionary.trim().trim_start_matches('{');
    let entries = split(inside.strip_suffix('}').unwrap_or(inside), ',');
    let entry = |entry| match split(entry, ':')[..] {
        [key, value] => {
            let (text, kind) = literal(value);
            Some((literal(key).0, text, kind))
        }
        _ => None,
    };
    entries.into_iter().filter_map(entry).collect()
}

/// Cuts at each `mark` that is outside quotes and brackets.
fn split(text: &str, mark: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0i64;
    let mut quote = None;
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        match (quote, c) {
            (Some(_), '\\') => drop(characters.next()),
            (Some(open), _) => quote = Some(open).filter(|&open| open != c),
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            (None, _) if c == mark && depth == 0 => {
                parts.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}

fn literal(text: &str) -> (Cow<'_, str>, Kind) {
    // numpy writes `np.float64(2.0)`.
    let unwrapped = text.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    let text = unwrapped.unwrap_or(text);
    if let Some(inner) =
        ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
    {
        let unescaped = |part: &str| part.replace("\\'", "'").replace("\\n", "\n").replace("\\t", "\t");
        return (inner.split("\\\\").map(unescaped).collect::<Vec<_>>().join("\\").into(), Kind::Text);
    }
    let kind = match text {
        "None" => return ("".into(), Kind::Null),
        "True" | "False" => Kind::Boolean,
        _ if text.parse::<i128>().is_ok() => Kind::Integer,
        _ if text.parse::<f64>().is_ok() => Kind::Real,
        _ => Kind::Text,
    };
    (text.into(), kind)
}
