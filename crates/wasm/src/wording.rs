//! Messages in JavaScript's terms.

use batchlayout::pipeline::{reworded, with_flags};

/// With `names_flags`, in the command's.
pub fn worded(message: &str, names_flags: bool) -> String {
    if names_flags {
        return with_flags(message);
    }
    if let Some(name) = message.strip_prefix("there is no option ") {
        return format!("there is no option {}", in_camel_case(name));
    }
    reworded(message, |option, value| {
        let name = match option.name {
            "init_file" => "start".into(),
            "layout" if !crate::HAS_FILES => "positions".into(),
            name => in_camel_case(name),
        };
        Some(match value {
            None => format!("`{name}`"),
            Some(value) if value == "true" || value.parse::<u32>().is_ok() => format!("`{name}: {value}`"),
            Some(value) => format!("`{name}: \"{value}\"`"),
        })
    })
}

fn in_camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let mut result = words.next().unwrap_or_default().to_owned();
    for word in words {
        let mut letters = word.chars();
        result.extend(letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters));
    }
    result
}
