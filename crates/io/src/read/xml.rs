//! XML as a stream of elements. Only the standard entities are expanded, and nothing external is loaded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};

use crate::Limits;
use crate::error::{Fault, Parse, fail, shown};
use crate::syntax::scanner::{check_depth, check_token};

/// An opening tag. Names are without their namespace prefix.
pub(super) struct Element<'a> {
    pub name: &'a str,
    pub offset: usize,
    /// What stood since the last tag.
    pub text_before: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl Element<'_> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| &**value)
    }

    pub fn required(&self, name: &str) -> Parse<&str> {
        self.get(name).ok_or_else(|| Fault::at(self.offset, format!("the {} has no {name}", self.name)))
    }
}

pub(super) trait Handler {
    fn open(&mut self, element: &Element) -> Parse<()>;
    /// `text` is what stood since the last tag, and `offset` is the closing tag's.
    fn close(&mut self, name: &str, text: &str, offset: usize) -> Parse<()>;
}

/// Names are too short for the standard library's search to pay.
#[inline]
fn local(name: &str) -> &str {
    name.bytes().rposition(|c| c == b':').map_or(name, |colon| &name[colon + 1..])
}

fn unescape(raw: &str, offset: usize) -> Parse<Cow<'_, str>> {
    quick_xml::escape::unescape(raw).map_err(|_| {
        let entity = raw
            .split_inclusive(';')
            .filter_map(|piece| piece.find('&').map(|start| &piece[start..]))
            .find(|piece| quick_xml::escape::unescape(piece).is_err());
        Fault::at(
            offset,
            format!(
                "{} is not one of XML's standard entities, and no other is expanded",
                shown(entity.unwrap_or(raw))
            ),
        )
    })
}

fn element<'a>(tag: &'a BytesStart, text_before: &'a str, offset: usize) -> Parse<Element<'a>> {
    let mut attributes = Vec::new();
    for attribute in tag.attributes().with_checks(false) {
        let attribute =
            attribute.map_err(|error| Fault::at(offset, format!("the XML is malformed: {error}")))?;
        let value = match attribute.value {
            Cow::Borrowed(raw) if raw.bytes().all(|c| c != b'&') => raw.into(),
            Cow::Borrowed(raw) => unescape(raw, offset)?,
            Cow::Owned(raw) => unescape(&raw, offset)?.into_owned().into(),
        };
        attributes.push((local(attribute.key.into_inner()), value));
    }
    Ok(Element { name: local(tag.name().into_inner()), offset, text_before, attributes })
}

/// Feeds the document to `handler`. Its root element must be `root`.
pub(super) fn read(source: &str, root: &str, limits: &Limits, handler: &mut impl Handler) -> Parse<()> {
    let mut reader = quick_xml::Reader::from_str(source);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0;
    let mut seen_root = false;
    let mut text = String::new();
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            Fault::at(offset, format!("the XML is malformed or cut short: {}", shown(error.to_string())))
        })?;
        crate::text::follow(offset, reader.buffer_position() as usize);
        check_token((reader.buffer_position() as usize - offset).max(text.len()), limits, offset)?;
        match event {
            Event::Start(tag) => {
                let element = element(&tag, &text, offset)?;
                if depth == 0 && (element.name != root || std::mem::replace(&mut seen_root, true)) {
                    fail!(offset, "expected one root element <{root}>, found {}", shown(element.name));
                }
                depth += 1;
                check_depth(depth, limits, offset)?;
                handler.open(&element)?;
                text.clear();
            }
            Event::End(tag) => {
                depth -= 1;
                handler.close(local(tag.name().into_inner()), &text, offset)?;
                text.clear();
            }
            // XML ends its lines with LF, however they are stored.
            Event::Text(part) if part.bytes().any(|c| c == b'\r') => {
                text.push_str(&part.replace("\r\n", "\n").replace('\r', "\n"))
            }
            Event::Text(part) => text.push_str(&part),
            Event::CData(part) => text.push_str(&part),
            Event::GeneralRef(name) => text.push_str(&unescape(&format!("&{};", &*name), offset)?),
            Event::Eof if depth > 0 || !seen_root => {
                fail!(offset, "the file ends before </{root}>; is it cut short?")
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
