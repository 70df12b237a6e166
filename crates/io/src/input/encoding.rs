//! Text encodings. Parsers see only UTF-8.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Input, Role};
use crate::Reader;
use crate::error::{Fault, Parse, fail, shown};

/// An encoding is guessed from so many bytes past the first that is not UTF-8.
const GUESSED_FROM: usize = 1 << 18;

impl Input<'_> {
    /// Drops a byte-order mark, and decodes what is not a superset of ASCII. Numeric formats need no more.
    pub(super) fn decode_wide(&mut self, role: Role, reader: &Reader) -> Parse<()> {
        let bytes = self.bytes();
        if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
            return Err(Fault::new("the text is in UTF-32; save it as UTF-8"));
        }
        if let Some(format) = super::magic::foreign(bytes) {
            return Err(Fault::of_foreign(format));
        }
        let unmarked = match bytes {
            [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        let named = |label: &String| {
            by_name(label).ok_or_else(|| Fault::new(format!("{} is no known encoding", shown(label))))
        };
        let mut chosen = reader.encoding.as_ref().map(named).transpose()?;
        // The graph's encoding is named for the files beside it too, but those may be our own.
        if role == Role::BesideGraph && (unmarked.is_some() || std::str::from_utf8(bytes).is_ok()) {
            chosen = None;
        }
        let chosen = chosen.or(unmarked);
        let (encoding, mark) =
            Encoding::for_bom(bytes).map_or((chosen, 0), |(encoding, mark)| (Some(encoding), mark));
        self.range.start += mark;
        self.description.state("encoding", UTF_8.name());
        match encoding {
            Some(encoding) if encoding != UTF_8 => self.decode_as(encoding)?,
            Some(_) => self.text().map(drop)?,
            None => {}
        }
        // DOS ends a text with Ctrl-Z, and some tools add a second mark.
        self.range.end -= usize::from(self.bytes().ends_with(b"\x1a"));
        self.range.start += if self.bytes().starts_with(b"\xef\xbb\xbf") { 3 } else { 0 };
        if let Some(offset) = memchr::memchr(0, &self.bytes()[..self.range.len().min(1 << 16)]) {
            fail!(offset, "this is not a text file: it holds a zero byte");
        }
        Ok(())
    }

    fn decode_as(&mut self, encoding: &'static Encoding) -> Parse<()> {
        let (text, had_errors) = encoding.decode_without_bom_handling(self.bytes());
        let bad = had_errors.then(|| text.find('\u{fffd}').unwrap_or(0));
        self.replace(text.into_owned().into_bytes());
        self.is_transcoded = true;
        self.description.state("encoding", encoding.name());
        bad.map_or(Ok(()), |offset| {
            Err(Fault::at(offset, format!("the text is not valid {}", encoding.name())))
        })
    }

    /// Makes the content UTF-8: from the encoding that XML or DOT declares, or else from the likeliest.
    pub fn decode(&mut self) -> Parse<()> {
        let Err(error) = std::str::from_utf8(self.bytes()) else { return Ok(()) };
        let bytes = self.bytes();
        if let Some(declared) = declared_in_xml(bytes)
            .or_else(|| declared_in_dot(bytes))
            .filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
        {
            return self.decode_as(declared);
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&bytes[..bytes.len().min(error.valid_up_to() + GUESSED_FROM)], false);
        let guessed = detector.guess(None, Utf8Detection::Deny);
        let (line, name) = (crate::text::line_number(bytes, error.valid_up_to()), guessed.name());
        self.description.warn(format!(
            "line {line} is not UTF-8, so the file is read as {name}; `encoding` names another"
        ));
        self.decode_as(guessed)
    }

    pub fn text(&self) -> Parse<&str> {
        let cause = "the text is not valid UTF-8; if it is in another encoding, name it with `encoding`";
        std::str::from_utf8(self.bytes()).map_err(|error| Fault::at(error.valid_up_to(), cause))
    }
}

/// Finds an encoding by its name on the web, or in Python, R or Windows.
fn by_name(name: &str) -> Option<&'static Encoding> {
    const OTHER_NAMES: &str = "utf8sig:utf-8 utf8bom:utf-8 cp65001:utf-8 cp932:shift_jis mskanji:shift_jis cp936:gbk ms936:gbk \
        cp949:euc-kr ms949:euc-kr uhc:euc-kr cp950:big5 ms950:big5 cp874:windows-874 utf16:utf-16 utf16le:utf-16le \
        utf16be:utf-16be macroman:macintosh maccyrillic:x-mac-cyrillic eucjp:euc-jp euckr:euc-kr shiftjis:shift_jis ansi:windows-1252";
    let bare = name.trim().to_ascii_lowercase().replace(['-', '_'], "");
    let other = OTHER_NAMES.split_whitespace().find_map(|pair| pair.strip_prefix(&bare)?.strip_prefix(':'));
    let spellings = [name, &name.replace('_', "-"), &bare, other.unwrap_or_default()];
    spellings.into_iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&c| c == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    Encoding::for_label_no_replacement(after.split(|&c| c == b'"' || c == b'\'').nth(1)?)
}

fn declared_in_dot(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(GUESSED_FROM)];
    let after = start[memchr::memmem::find(start, b"charset")? + "charset".len()..]
        .trim_ascii_start()
        .strip_prefix(b"=")?;
    let mut words = after.split(|&c| !c.is_ascii_alphanumeric() && c != b'-');
    Encoding::for_label_no_replacement(words.find(|word| !word.is_empty())?)
}
