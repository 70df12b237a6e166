//! How JavaScript spells the options that a message names.

use batchlayout::pipeline::Mention;

/// Spells an option as a key of an object, with any value.
pub fn as_key(Mention { name, value }: &Mention) -> String {
    let name = match name.as_str() {
        "init_file" => "start".into(),
        "layout" if cfg!(not(feature = "files")) => "positions".into(),
        name => in_camel_case(name),
    };
    match value {
        None => format!("`{name}`"),
        Some(value) if value == "true" || value.parse::<u32>().is_ok() => format!("`{name}: {value}`"),
        Some(value) => format!("`{name}: \"{value}\"`"),
    }
}

pub fn in_camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let mut result = words.next().unwrap_or_default().to_owned();
    for word in words {
        let mut letters = word.chars();
        result.extend(letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters));
    }
    result
}
