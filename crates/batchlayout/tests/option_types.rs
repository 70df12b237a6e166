//! The options' types for Python and TypeScript come from the library's table. With `UPDATE=1`, this test writes them.
#![cfg(all(feature = "io", feature = "render"))]

use std::path::PathBuf;

use batchlayout::Request;
use batchlayout::metrics::Scorer;
use batchlayout::pipeline::{OptionInfo, Task, ValueType};

const PYTHON_HEAD: &str = r#""""The keywords of each function. The test `option_types` writes this file."""

import os
from collections.abc import Callable, Iterable
from typing import Any, Literal, TypedDict

from ._attributes import Values
from ._graphs import Weights
from ._positions import Positions


class _Hooks(TypedDict, total=False):
    progress: Callable[[float], object] | None
    step_progress: Callable[[str, float], object] | None
"#;

const TYPESCRIPT_HEAD: &str = "// The library's options. The test `option_types` writes this file.

/** `Table` and `Placed` are what a module takes for a table and for positions. */
export interface Options<Table = never, Placed = never> {
";

fn files() -> [(PathBuf, String); 2] {
    [("crates/py/python/batchlayout/_options.py", python()), ("js/src/table.ts", typescript())]
        .map(|(path, text)| (PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..").join(path), text))
}

fn options(task: Task) -> impl Iterator<Item = &'static OptionInfo> {
    Request::OPTIONS.iter().filter(move |option| option.tasks.contains(&task) && !option.is_positional())
}

/// Gives an option's type in Python and in TypeScript.
fn types(option: &OptionInfo) -> [String; 2] {
    let words =
        |between: &str| Vec::from_iter(option.choices.iter().map(|word| format!("{word:?}"))).join(between);
    match option.value_type {
        ValueType::Text if option.name == "init" => {
            return [format!("Literal[{}] | Positions", words(", ")), words(" | ")];
        }
        ValueType::Text if !option.choices.is_empty() => {
            return [format!("Literal[{}]", words(", ")), words(" | ")];
        }
        ValueType::Text => ["str", "string"],
        ValueType::Flag => ["bool", "boolean"],
        ValueType::Integer => ["int", "number"],
        ValueType::Number => ["float", "number"],
        ValueType::Texts | ValueType::Paths => ["str | Iterable[str]", "string | string[]"],
        ValueType::Path => ["str | os.PathLike[str]", "never"],
        ValueType::Table => ["Any", "Table"],
        ValueType::Positions => ["Positions", "Placed"],
        ValueType::VertexValues if option.name == "group_by" => ["Values", "string | string[]"],
        ValueType::VertexValues | ValueType::EdgeValues => ["Values", "string"],
        ValueType::Weights => {
            ["Weights", if option.value_name.is_some() { "string | boolean" } else { "boolean" }]
        }
        ValueType::Vertices => ["object", "string | number | (string | number)[]"],
        ValueType::Column => ["object", "string | number"],
        ValueType::Size => ["int | tuple[int, int]", "number | [number, number] | string"],
        ValueType::Range => ["tuple[float, float] | tuple[str, str]", "[number | string, number | string]"],
        ValueType::Labels => ["int | Literal[\"all\"]", "number | \"all\""],
        ValueType::Colours => ["str | Iterable[Any]", "string | string[]"],
        ValueType::Model => ["str | tuple[float, float]", "string | [number, number]"],
    }
    .map(Into::into)
}

fn python() -> String {
    let mut text = PYTHON_HEAD.to_owned();
    let classes = [
        ("ReadingOptions(_Hooks", Task::Info, None),
        ("CommunityOptions(ReadingOptions", Task::Communities, Some(Task::Info)),
        ("MetricOptions(ReadingOptions", Task::Metrics, Some(Task::Info)),
        ("LayoutOptions(CommunityOptions", Task::Layout, Some(Task::Communities)),
    ];
    for (class, task, base) in classes {
        text += &format!("\n\nclass {class}, total=False):\n");
        // Each function that writes has `output` as a parameter of its own.
        for option in options(task)
            .filter(|own| own.name != "output" && base.is_none_or(|base| !own.tasks.contains(&base)))
        {
            text += &format!("    {}: {} | None\n", option.name, types(option)[0]);
        }
    }
    text
}

fn typescript() -> String {
    let key = |option: &OptionInfo| {
        let capitalised = option.name.split('_').skip(1).map(|word| word[..1].to_uppercase() + &word[1..]);
        option.name.split('_').take(1).map(String::from).chain(capitalised).collect::<String>()
    };
    let union =
        |name: &str, words: Vec<String>| format!("export type {name} = \"{}\";\n", words.join("\" | \""));
    let keys = |task: Task, heading: &str| {
        options(task).filter(|option| option.heading.starts_with(heading)).map(key).collect()
    };
    let fields = Request::OPTIONS.iter().filter(|option| !option.is_positional());
    let mut text = fields.fold(TYPESCRIPT_HEAD.to_owned(), |text, option| {
        text + &format!("  {}?: {};\n", key(option), types(option)[1])
    });
    text += "}\n\n";
    for task in [Task::Info, Task::Communities, Task::Metrics, Task::Render, Task::Layout] {
        text += &union(&format!("{task:?}Key"), keys(task, ""));
    }
    text += &union("PictureKey", keys(Task::Layout, "Pictures"));
    text += &union("ParsingKey", keys(Task::Info, "Reading a file"));
    text + &union("MetricName", Scorer::NAMES.iter().map(|&name| name.into()).collect())
}

#[test]
fn the_files_are_up_to_date() {
    for (path, text) in files() {
        if std::env::var_os("UPDATE").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        assert!(
            std::fs::read_to_string(&path).unwrap().lines().eq(text.lines()),
            "{path:?} is outdated; run this test with UPDATE=1"
        );
    }
}
