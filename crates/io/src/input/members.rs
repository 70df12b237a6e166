//! All members of a gzip or bzip2 file, as one stream. Tapes and some servers pad a file with zeros, which are passed over.

#![allow(dead_code, reason = "which parts are used depends on the features")]

use std::io::{self, BufRead, Read};

/// Passes over any zeros, and says whether more follows.
pub(super) fn has_more(packed: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = packed.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        packed.consume(zeros);
    }
}

pub(super) struct Members<R, D> {
    /// `None` at the end.
    decoder: Option<D>,
    start: fn(R) -> D,
    end: fn(D) -> R,
}

impl<R, D> Members<R, D> {
    /// `start` makes the decoder of one member, and `end` gets the file back from it.
    pub fn new(packed: R, start: fn(R) -> D, end: fn(D) -> R) -> Self {
        Self { decoder: Some(start(packed)), start, end }
    }
}

impl<R: BufRead, D: Read> Read for Members<R, D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(mut packed) = self.decoder.take().map(self.end)
                && has_more(&mut packed)?
            {
                self.decoder = Some((self.start)(packed));
            }
        }
        Ok(0)
    }
}
