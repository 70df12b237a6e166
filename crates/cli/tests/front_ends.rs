//! The command and the library are one pipeline. Python's `test_front_ends.py` holds Python to the same.

use crate::common::{Scratch, outputs_of, requests, with_requests};
use batchlayout::Request;
use batchlayout::pipeline::{ErrorKind, Labels, Source};
use batchlayout::render::Background;
use serde_json::{Map, Value, json};

/// A line of `requests.txt` as serde takes it, with its files in the scratch folder.
fn request_of(line: &str, scratch: &Scratch) -> Request {
    let value = |word: &str| match serde_json::from_str::<Value>(word) {
        Ok(number) => number,
        Err(_) if word.contains('.') => json!(scratch.0.path().join(word)),
        Err(_) => json!(word),
    };
    let mut words = line.trim_start_matches("render ").split(' ').peekable();
    let mut options = Map::new();
    let mut outputs = Vec::new();
    for name in ["graph", "layout"] {
        options.extend(words.next_if(|word| !word.starts_with('-')).map(|path| (name.into(), value(path))));
    }
    while let Some(flag) = words.next() {
        let given = words.next_if(|word| !word.starts_with('-')).map_or(json!(true), value);
        match flag.strip_prefix("--") {
            Some(name) => drop(options.insert(name.into(), given)),
            None => outputs.push(given),
        }
    }
    options.insert("output".into(), outputs.into());
    serde_json::from_value(options.into()).unwrap()
}

#[test]
fn rust_gives_the_commands_bytes_whichever_outputs_are_asked_for() {
    let scratch = with_requests();
    let mut compared = 0;
    for line in requests() {
        scratch.ok(line);
        let outputs = outputs_of(line);
        let expected: Vec<Vec<u8>> = outputs.iter().map(|name| scratch.bytes(name)).collect();
        outputs.iter().for_each(|name| scratch.write(name, ""));

        let request = request_of(line, &scratch);
        let together = request.run().unwrap();
        // This one is read for no output, and is asked for each afterwards.
        let afterwards = request.output([""; 0]).run().unwrap();
        assert!(afterwards.positions() == together.positions(), "{line}");
        for (name, expected) in outputs.iter().zip(expected) {
            assert!(scratch.bytes(name) == expected, "{name} of {line}");
            assert!(
                *name == "trace.csv" || afterwards.bytes(name).unwrap() == expected,
                "{name} after {line}"
            );
            compared += 1;
        }
    }
    assert!(compared > 60);
}

#[test]
fn no_output_changes_another() {
    let scratch = with_requests();
    let others = "-o o.json -o o.html -o o.dot -o o.svg";
    for options in [
        "villages.mtx --labels 12 --size 500",
        "long.csv --directed --labels 12",
        "shapes.dot",
        "yed.graphml",
    ] {
        for output in ["o.tsv", "o.png"] {
            scratch.ok(&format!("{options} --no-overlap -o {output}"));
            let alone = scratch.bytes(output);
            scratch.ok(&format!("{options} --no-overlap {others} -o {output}"));
            assert!(scratch.bytes(output) == alone, "{output} of {options}");
        }
    }
}

#[test]
fn setters_flags_and_keys_are_the_same_options() {
    let scratch = with_requests();
    let path = scratch.0.path().join("calls.csv");
    scratch.ok(
        "calls.csv --directed --seed 3 --labels all --background dark --size 300x200 --font-size 9 -o o.svg",
    );
    let typed = Request::new(&path).directed(true).seed(3).labels(Labels::All).background(Background::Dark);
    let keys = json!({
        "graph": path, "directed": true, "seed": 3, "labels": "all", "background": "dark", "size": [300, 200],
        "fontSize": 9, "title": null,
    });
    for request in [typed.size([300, 200]).font_size(9.0), serde_json::from_value(keys).unwrap()] {
        assert!(request.run().unwrap().bytes("o.svg").unwrap() == scratch.bytes("o.svg"));
    }
    for (keys, cause) in [(json!({ "sed": 1 }), "no option 'sed'"), (json!({ "seed": "x" }), "whole number")]
    {
        assert!(serde_json::from_value::<Request>(keys).unwrap_err().to_string().contains(cause));
    }
    let help = scratch.ok("--help") + &scratch.ok("metrics --help");
    for option in Request::OPTIONS.iter().filter(|option| !option.is_positional()) {
        let flag = format!("--{}", option.name.replace('_', "-"));
        assert!(help.split_whitespace().any(|word| word == flag), "{flag}");
    }
}

#[test]
fn an_option_that_cannot_be_honoured_is_refused() {
    let edges = || Request::new(Source::bytes("e.csv", "a,b\n"));
    let placed = || edges().layout(Source::bytes("l.csv", "id,x,y\na,0,0\nb,1,1\n"));
    assert!(placed().run().is_ok());
    for (request, kind) in [
        (placed().seed(2), ErrorKind::Option),
        (edges().exact(true), ErrorKind::Option),
        (edges().color_by("degree").output("-"), ErrorKind::Option),
        (edges().simple(true).directed(true), ErrorKind::Value),
        (edges().add_vertices(true), ErrorKind::Value),
        (edges().group_by("age"), ErrorKind::Input),
    ] {
        assert_eq!(request.run().err().map(|error| error.kind()), Some(kind), "{request:?}");
    }
}

#[test]
fn a_drawing_does_not_go_back_to_its_file() {
    let scratch = with_requests();
    let request = Request::new(scratch.0.path().join("calls.csv")).directed(true);
    let (drawing, expected) = (request.run().unwrap(), request.run().unwrap().bytes("o.json").unwrap());
    scratch.write("calls.csv", "a,b\n");
    assert!(expected.starts_with(br#"{"directed": true"#) && drawing.bytes("o.json").unwrap() == expected);
}

#[test]
fn an_output_that_would_lack_unread_edges_is_refused() {
    let rows: String = (0..20_000).map(|v| format!("{v},{},on\n", v + 1)).collect();
    let request =
        Request::new(Source::bytes("long.csv", format!("source,target,kind\n{rows}"))).iterations(1);
    assert!(request.run().unwrap().bytes("o.json").is_ok());
    let drawing = request.detail(batchlayout::pipeline::Detail::Layout).run().unwrap();
    assert!(drawing.bytes("o.tsv").is_ok());
    assert!(drawing.bytes("o.json").unwrap_err().message().mentions().any(|option| option.name == "output"));
}

#[cfg(target_os = "linux")]
#[test]
fn one_output_that_fails_keeps_no_other_from_being_written() {
    let scratch = with_requests();
    std::os::unix::fs::symlink("/dev/full", scratch.0.path().join("full.svg")).unwrap();
    let outcome = scratch.run("calls.csv -o first.tsv -o full.svg -o last.json");
    assert_eq!(outcome.code, 1);
    assert!(
        outcome.err.contains("full.svg: cannot write")
            && outcome.err.contains("written: first.tsv, last.json")
    );
    assert!(scratch.read("first.tsv").starts_with("id") && scratch.read("last.json").ends_with("]}\n"));
}
