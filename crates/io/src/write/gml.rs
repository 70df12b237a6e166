//! GML, in ASCII. Its ids are integers, so ours go in `label`, where networkx looks for them.

use std::io::{self, Write};

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::look::at;

use super::content::{Attributes, Content, take};
use super::values::{Attribute, values_in};
use super::{AXES, Escaped, LayoutWriter, Number, in_parallel, put};
use crate::SCALE_KEY;
use crate::error::shown;
use crate::syntax::keys::{LIST_START, SHOWN_LABEL};
use crate::syntax::nested::Tree;
use crate::syntax::spelling::spelt;

/// igraph decodes only entities that have names, and networkx reads only ASCII.
fn escaped(text: &str) -> Escaped<'_> {
    // networkx takes these two strings for empty lists.
    if ["()", "[]"].contains(&text) {
        return Escaped(text, |c, f| Some(write!(f, "&#{};", c as u32)));
    }
    Escaped(text, |c, f| match c {
        '"' => Some(f.write_str("&quot;")),
        '&' => Some(f.write_str("&amp;")),
        ' '..='~' => None,
        _ => Some(write!(f, "&#{};", c as u32)),
    })
}

/// A key is letters, digits and underscores, and starts with a letter.
fn as_key(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut key = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    while !key.starts_with(char::is_alphabetic) || is_taken(&key) {
        key.insert(0, 'a');
    }
    key
}

/// Gives `attributes` names that are keys, and none of the `reserved` in any letter case.
fn make_keys(attributes: &mut [Attribute], reserved: &[&str], renamed: &mut Vec<String>) {
    for place in 0..attributes.len() {
        let is_taken = |key: &str| {
            let mut others = attributes.iter().enumerate().filter(|&(other, _)| other != place);
            reserved.iter().any(|name| name.eq_ignore_ascii_case(key))
                || others.any(|(_, other)| other.name == key)
        };
        let key = as_key(&attributes[place].name, is_taken);
        if key != attributes[place].name {
            renamed.push(format!("{} (now {})", shown(&attributes[place].name), shown(&key)));
            attributes[place].name = key;
        }
    }
}

/// Puts `key value` between `before` and `after`: once, for each item of a list, or not at all for a null.
fn put_pair(text: &mut String, [before, after]: [&str; 2], key: &str, tree: &Tree) {
    match tree {
        Tree::Leaf(_, Kind::Null) => {}
        Tree::Leaf(leaf, kind) => match (kind, &*spelt(Value::new(leaf, *kind))) {
            (Kind::Boolean, truth) => put!(text, "{before}{key} {}{after}", u8::from(truth == "true")),
            (Kind::Real, "NaN") => put!(text, "{before}{key} NAN{after}"),
            (Kind::Real, "INF") => put!(text, "{before}{key} +INF{after}"),
            (Kind::Integer | Kind::Real, number) => put!(text, "{before}{key} {number}{after}"),
            (_, string) => put!(text, "{before}{key} \"{}\"{after}", escaped(string)),
        },
        Tree::List(items) if items.is_empty() => put!(text, "{before}{key} \"[]\"{after}"),
        Tree::List(items) => {
            if items.len() == 1 {
                put!(text, "{before}{key} \"{LIST_START}\"{after}");
            }
            for item in items {
                match item {
                    // GML has no lists of lists.
                    Tree::List(_) => {
                        item.with_value(|json| put!(text, "{before}{key} \"{}\"{after}", escaped(json.text)))
                    }
                    _ => put_pair(text, [before, after], key, item),
                }
            }
        }
        Tree::Object(members) => {
            put!(text, "{before}{key} [");
            for (name, value) in members {
                put_pair(text, [" ", ""], &as_key(name, |_| false), value);
            }
            put!(text, " ]{after}");
        }
    }
}

fn put_values(text: &mut String, around: [&str; 2], attributes: &[Attribute], row: usize) {
    for (_, key, value) in values_in(attributes, row) {
        put_pair(text, around, key, &Tree::of(value));
    }
}

/// Also the vertices' own `graphics`, which our positions join.
pub(super) fn attributes<'a>(
    layout: &LayoutWriter<'a>,
    content: &'a Content,
) -> (Attributes<'a>, Option<Attribute<'a>>) {
    let of_edges: &[&str] =
        if content.is_multigraph { &["source", "target", "key"] } else { &["source", "target"] };
    let of_graph = ["node", "edge", "directed", "multigraph"];
    let mut all = content.attributes(layout, [&["id"], of_edges, &of_graph]);
    content.keep_ids_as_attribute(&mut all);
    content.lose_mixed_directions(&mut all);
    let graphics = take(&mut all.vertices, "graphics", |value| {
        value.kind == Kind::Nested && value.text.starts_with('{')
    });
    let has_own_ids = content.original.has_gml_ids;
    let has_shown_label = all.vertices.iter().any(|attribute| attribute.name == SHOWN_LABEL);
    if let Some(label) = all
        .vertices
        .iter_mut()
        .find(|attribute| attribute.name == "label" && !has_own_ids && !has_shown_label)
    {
        label.name = SHOWN_LABEL.into();
    }
    let mut renamed = Vec::new();
    make_keys(
        &mut all.vertices,
        if has_own_ids { &["graphics"] } else { &["graphics", "label"] },
        &mut renamed,
    );
    make_keys(&mut all.edges, &[], &mut renamed);
    make_keys(&mut all.graph, &of_graph[..2], &mut renamed);
    all.lose("the spelling of", renamed);
    all.lose_where("true and false, which become 1 and 0, in", |value| value.kind == Kind::Boolean);
    all.lose_where("the nulls in", |value| value.kind == Kind::Null);
    (all, graphics)
}

pub(super) fn write(layout: &LayoutWriter, content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let (all, graphics) = attributes(layout, content);
    let original = &content.original;
    let mut head = format!("graph [\n  directed {}\n", u8::from(content.is_directed));
    if content.is_multigraph {
        head.push_str("  multigraph 1\n");
    }
    put!(&mut head, "  {SCALE_KEY} {}\n", layout.scale);
    put_values(&mut head, ["  ", "\n"], &all.graph, 0);
    out.write_all(head.as_bytes())?;

    // Vertices from a table may have joined those of the file.
    let has_own_ids = original.has_gml_ids
        && (0..layout.vertices.len()).all(|v| layout.vertices.id(v).parse::<i64>().is_ok());
    let id = |v: usize| if has_own_ids { layout.vertices.id(v) } else { v.to_string().into() };
    layout.each_vertex(out, |text, v| {
        put!(text, "  node [\n    id {}\n", id(v));
        if !has_own_ids {
            let typed = original.typed_ids.value(v).filter(|_| content.is_native);
            let name = layout.vertices.id(v);
            put_pair(
                text,
                ["    ", "\n"],
                "label",
                &Tree::of(typed.unwrap_or(Value::new(&name, Kind::Text))),
            );
        }
        put_values(text, ["    ", "\n"], &all.vertices, v);
        text.push_str("    graphics [");
        for (axis, coordinate) in layout.coordinates(v) {
            put!(text, " {axis} {coordinate}");
        }
        if let Some(Tree::Object(members)) =
            graphics.as_ref().and_then(|graphics| graphics.get(v)).map(Tree::of)
        {
            for (name, value) in members.iter().filter(|(name, _)| !AXES.contains(&&**name)) {
                put_pair(text, [" ", ""], &as_key(name, |_| false), value);
            }
        } else if let Some([width, height]) = at(&content.look.sizes, v) {
            put!(text, " w {} h {}", Number(width.into()), Number(height.into()));
        }
        text.push_str(" ]\n  ]\n");
    })?;
    let has_keys = content.has_keys();
    in_parallel(original.ends.len(), out, |text, edge| {
        let [source, target] = original.ends[edge].map(|v| id(v as usize));
        put!(text, "  edge [ source {source} target {target}");
        if let Some(key) = content.edge_id(edge).filter(|_| has_keys) {
            put_pair(text, [" ", ""], "key", &Tree::of(key));
        }
        put_values(text, [" ", ""], &all.edges, edge);
        text.push_str(" ]\n");
    })?;
    writeln!(out, "]")
}
