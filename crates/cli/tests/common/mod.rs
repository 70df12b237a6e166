pub mod diagram;
pub mod svg;

use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// A scratch folder in which the command runs.
pub struct Scratch(pub tempfile::TempDir);

pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// `words` are split at spaces; `paths` follow as they are.
    pub fn command(&self, words: &str, paths: &[&Path]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_batchlayout"));
        command.current_dir(self.0.path()).args(words.split_whitespace()).args(paths);
        command
    }

    pub fn run(&self, words: &str) -> Outcome {
        let output = self.command(words, &[]).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// Standard output of a run that must succeed.
    pub fn ok(&self, words: &str) -> String {
        let outcome = self.run(words);
        assert_eq!(outcome.code, 0, "{words}: {}", outcome.err);
        outcome.out
    }

    /// The picture of a run that must succeed.
    pub fn svg(&self, words: &str) -> String {
        self.ok(&format!("{words} -o out.svg"));
        self.read("out.svg")
    }

    pub fn json(&self, words: &str, paths: &[&Path]) -> Value {
        let output = self.command(words, paths).output().unwrap();
        serde_json::from_slice(&output.stdout)
            .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

/// A scratch folder with the files of one folder of `cases/`.
pub fn with_cases(folder: &str) -> Scratch {
    let scratch = Scratch::new();
    for file in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(folder).read_dir().unwrap() {
        let file = file.unwrap();
        std::fs::copy(file.path(), scratch.0.path().join(file.file_name())).unwrap();
    }
    scratch
}

/// The lines of `requests.txt`.
pub fn requests() -> impl Iterator<Item = &'static str> {
    include_str!("../requests.txt").lines().filter(|line| !line.starts_with('#'))
}

/// A scratch folder with all that those lines read.
pub fn with_requests() -> Scratch {
    let scratch = with_cases("requests");
    scratch.ok(
        "generate lfr 3000 --degree 6 --max-degree 20 --min-community 40 --max-community 120 -o villages.mtx",
    );
    // Over 1 MiB, which is where a picture no longer reads every edge.
    let row = |i: usize| format!("v{},v{},{}\n", i % 1500, (i * i + 1) % 1499, "long".repeat(70 + i % 3));
    scratch.write("long.csv", &format!("source,target,remark\n{}", String::from_iter((0..4000).map(row))));
    scratch
}

/// The files that a line writes.
pub fn outputs_of(request: &str) -> Vec<&str> {
    let words: Vec<&str> = request.split(' ').collect();
    words.windows(2).filter(|pair| ["-o", "--trace"].contains(&pair[0])).map(|pair| pair[1]).collect()
}

pub fn plain(value: &Value) -> String {
    value.as_str().map_or(value.to_string(), str::to_owned)
}

/// The vertices and then the edges, with the values of `attribute`: `a=1 b | a-b=2`. Also what was said.
pub fn graph(scratch: &Scratch, words: &str, attribute: &str) -> (String, String) {
    let outcome = scratch.run(&format!("{words} -o out.json"));
    if outcome.code != 0 {
        return ("refused".into(), outcome.err);
    }
    let graph: Value = serde_json::from_str(&scratch.read("out.json")).unwrap();
    let value =
        |item: &Value| item.get(attribute).map_or(String::new(), |value| format!("={}", plain(value)));
    let vertices = graph["nodes"].as_array().unwrap().iter().map(|node| plain(&node["id"]) + &value(node));
    let edge = |edge: &Value| format!("{}-{}{}", plain(&edge["source"]), plain(&edge["target"]), value(edge));
    let all: Vec<String> =
        vertices.chain(["|".into()]).chain(graph["edges"].as_array().unwrap().iter().map(edge)).collect();
    (all.join(" "), outcome.err)
}
