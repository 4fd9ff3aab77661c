//! Reading a file and decoding its bytes as UTF-8 or UTF-16.

use std::{borrow::Cow, fs::File, io, io::Read, path::Path};

use super::limits::FILE_BYTES;
use crate::failure::{Failure, Result};

/// Reads a file, or standard input for `-`. It stops one byte past the size limit, which is
/// enough for [`decode`] to refuse.
pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let most = FILE_BYTES as u64 + 1;
    let read = if path == Path::new("-") {
        io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
    };
    read.map_err(|error| Failure::invalid(format!("cannot read the file: {error}")))?;
    Ok(bytes)
}

/// Decodes UTF-8 or UTF-16 and drops a byte-order mark. JSON starts with an ASCII character, so a
/// zero among the first two bytes reveals UTF-16 that has no mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.len() > FILE_BYTES {
        return Err(Failure::limit(format!("the file has more than {FILE_BYTES} bytes")));
    }
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            Err(Failure::invalid("the file is UTF-32 or not text: save it as UTF-8"))
        }
        [0xff, 0xfe, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => str::from_utf8(rest).map(Cow::from).map_err(|e| {
            let line = rest[..e.valid_up_to()].split(|&b| b == b'\n').count();
            Failure::invalid(format!("line {line} is not UTF-8: save the file as UTF-8"))
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>> {
    let (pairs, odd) = bytes.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect() {
        Ok(text) if odd.is_empty() => Ok(Cow::Owned(text)),
        _ => Err(Failure::invalid("the file is broken UTF-16: save it as UTF-8")),
    }
}

/// The start of a user's text, quoted and escaped for a message of one line.
pub(crate) fn quote(text: &str) -> String {
    let start: String = text.chars().take(24).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    format!("\"{}{more}\"", start.escape_debug())
}
