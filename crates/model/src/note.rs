//! What users are told. Each front end has its own spelling of the options, so a message keeps those apart from its prose.

use std::fmt;

/// An option that a message names, perhaps with a value that it suggests.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mention {
    /// The option's name, in snake case.
    pub name: String,
    /// The value, as the command would take it.
    pub value: Option<String>,
}

/// Prose with options in it. It displays each in backquotes, as `source_column` or `format=adjlist`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Message {
    /// Each option, with the prose before it.
    parts: Vec<(String, Mention)>,
    rest: String,
}

impl Message {
    /// Reads the form that a message displays. Only a name that `is_option` counts, and none within a user's quoted text.
    pub fn parse(text: &str, is_option: impl Fn(&str) -> bool) -> Self {
        let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
        while let Some(found) = text[at..].find(['`', '"', '\'']) {
            let (opening, mark) = (at + found, char::from(text.as_bytes()[at + found]));
            at = opening + 1;
            let is_apostrophe = text[..opening].ends_with(char::is_alphanumeric);
            let Some(length) = text[at..].find(mark).filter(|_| !is_apostrophe) else { continue };
            let quoted = &text[at..at + length];
            let (name, value) =
                quoted.split_once('=').map_or((quoted, None), |(name, value)| (name, Some(value.into())));
            at += length + 1;
            if mark == '`' && is_option(name) {
                parts.push((text[start..opening].into(), Mention { name: name.into(), value }));
                start = at;
            }
        }
        Self { parts, rest: text[start..].into() }
    }

    /// Lists the options that it names.
    pub fn mentions(&self) -> impl Iterator<Item = &Mention> {
        self.parts.iter().map(|(_, mention)| mention)
    }

    /// Writes it out, with each option as `spell` gives it.
    pub fn spelt(&self, spell: impl Fn(&Mention) -> String) -> String {
        self.parts
            .iter()
            .flat_map(|(before, mention)| [before.clone(), spell(mention)])
            .chain([self.rest.clone()])
            .collect()
    }
}

impl Mention {
    /// Spells it as the command's flag, such as `--format adjlist`.
    pub fn as_flag(&self) -> String {
        match (&*self.name, self.value.as_deref()) {
            ("graph" | "layout", _) => self.name.to_uppercase(),
            (name, None | Some("true")) => format!("--{}", name.replace('_', "-")),
            (name, Some(value)) => format!("--{} {value}", name.replace('_', "-")),
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.spelt(|Mention { name, value }| match value {
            Some(value) => format!("`{name}={value}`"),
            None => format!("`{name}`"),
        }))
    }
}

/// How much a note matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// Something was guessed or passed over, and the result may be wrong.
    Warning,
    /// An output lacks something.
    Note,
    /// Nothing is amiss, and it may be good to know.
    Hint,
}

/// Something that the user should know.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    /// How much it matters.
    pub level: Level,
    /// What it says.
    pub text: Message,
}

impl Note {
    /// Writes it as a line that starts with `warning:` or `note:`, with each option as `spell` gives it.
    pub fn spelt(&self, spell: impl Fn(&Mention) -> String) -> String {
        format!("{}: {}", self.heading(), self.text.spelt(spell))
    }

    fn heading(&self) -> &str {
        if self.level == Level::Warning { "warning" } else { "note" }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.heading(), self.text)
    }
}

#[test]
fn options_are_told_from_syntax_and_from_a_users_text() {
    let text = "the file's '`header`' lacks `]`; use `format=adjlist`, `header=true` or `header`, not \"`format`\" or `";
    let message = Message::parse(text, |name| ["format", "header"].contains(&name));
    assert_eq!(message.to_string(), text);
    assert_eq!(
        message.spelt(Mention::as_flag),
        "the file's '`header`' lacks `]`; use --format adjlist, --header or --header, not \"`format`\" or `"
    );
}
