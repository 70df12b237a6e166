//! The library's options as flags.

use std::ffi::{OsStr, OsString};

use batchlayout::Request;
use batchlayout::pipeline::{Argument, Error, OptionInfo, Task, ValueType};
use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::console::with_flags;

/// The options that `-h` lists, each with a help that fits one line. `--help` lists all.
const COMMON: [(&str, &str); 12] = [
    ("graph", "The graph's file, in any format; - is standard input"),
    ("layout", "The file that holds the graph's positions"),
    ("output", "A picture or a layout file, by its extension"),
    ("method", "multilevel, stress, clusters or layers"),
    ("group_by", "A vertex attribute, community or none"),
    ("color_by", "A vertex attribute, community or degree"),
    ("size_by", "A numeric vertex attribute, or degree"),
    ("labels", "Label all vertices, or so many"),
    ("classes", "The vertex attribute that holds known classes"),
    ("weights", "Use the edges' weights"),
    ("directed", "Each edge leads from its source to its target"),
    ("attributes", "A table of vertex attributes"),
];

/// Takes any word, as the library checks it, and shows the choices in help and completions.
#[derive(Clone)]
struct AnyWord(&'static [&'static str]);

impl TypedValueParser for AnyWord {
    type Value = OsString;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, word: &OsStr) -> Result<OsString, clap::Error> {
        Ok(word.into())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.0.is_empty()).then(|| Box::new(self.0.iter().map(PossibleValue::new)) as _)
    }
}

fn options(task: Task) -> impl Iterator<Item = &'static OptionInfo> {
    Request::OPTIONS.iter().filter(move |option| option.tasks.contains(&task))
}

/// Tells whether its flag may be given several times.
fn is_list(option: &OptionInfo) -> bool {
    matches!(option.value_type, ValueType::Texts | ValueType::Paths | ValueType::Vertices)
}

pub fn flags(task: Task) -> impl Iterator<Item = Arg> {
    options(task).map(|option| {
        let short = COMMON.iter().find(|(name, _)| *name == option.name).map(|(_, help)| *help);
        let choices = if option.choices.is_empty() {
            String::new()
        } else {
            format!(" [{}]", option.choices.join(", "))
        };
        let help = with_flags(option.help.trim());
        let arg =
            Arg::new(option.name).help(short.map_or(help.clone(), Into::into)).long_help(help + &choices);
        let arg = arg.hide_short_help(short.is_none()).hide_possible_values(true);
        let arg = match option.value_name {
            None => arg.action(ArgAction::SetTrue),
            Some(name) => arg
                .value_name(name)
                .value_parser(AnyWord(option.choices))
                .action(if is_list(option) { ArgAction::Append } else { ArgAction::Set })
                .allow_negative_numbers(true)
                .allow_hyphen_values(matches!(option.value_type, ValueType::Range | ValueType::Model)),
        };
        if option.is_positional() {
            return arg.required(true);
        }
        let long = option.name.replace('_', "-");
        let british = long.contains("color").then(|| long.replace("color", "colour"));
        let heading = Some(with_flags(option.heading)).filter(|heading| heading != "Options");
        let arg = heading.into_iter().fold(arg, Arg::help_heading);
        arg.long(long).aliases(british).short((option.name == "output").then_some('o'))
    })
}

pub fn request(task: Task, matches: &ArgMatches) -> Result<Request, Error> {
    let mut request = Request::default();
    for option in options(task) {
        let argument =
            if option.value_name.is_none() {
                matches.get_flag(option.name).then_some(Argument::Flag(true))
            } else {
                let words =
                    matches.get_many::<OsString>(option.name).map(|words| words.cloned().map(Argument::Word));
                words.and_then(|mut words| {
                    if is_list(option) { Some(Argument::List(words.collect())) } else { words.next() }
                })
            };
        if let Some(argument) = argument {
            request.set(option.name, argument)?;
        }
    }
    Ok(request)
}
