//! From a file to its text, for the macro, the command and build scripts alike.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

/// The most bytes that a file can have.
const MAX_FILE: usize = 32 << 20;

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 1024;

/// What the bytes 0x80 to 0x9f are in Windows-1252. The others have their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// What to make of bytes that are not Unicode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Legacy {
    /// An error, where every letter is kept and so has to be right.
    Refuse,
    /// Read them as Windows-1252, or with the feature `files` in an encoding of East Asia that they
    /// seem to be in. Digits are the same in any of these, so dates are right.
    Guess,
}

/// The text of a file, as [`decode`] gives it.
///
/// # Errors
///
/// With the reason, which does not name the file.
pub fn read_file(path: &Path, legacy: Legacy) -> Result<String, String> {
    if path.is_dir() {
        return Err("this is a folder, not a file".into());
    }
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| match error.kind() {
            ErrorKind::NotFound => "there is no such file".into(),
            _ => error.to_string(),
        })?;
    decode(&bytes, legacy)
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes line ends `\n`.
///
/// # Errors
///
/// If the bytes are too many, are not text, or are in an encoding that is refused.
pub fn decode(bytes: &[u8], legacy: Legacy) -> Result<String, String> {
    if bytes.len() > MAX_FILE {
        let limit = MAX_FILE >> 20;
        return Err(format!("the text is over the limit of {limit} MiB"));
    }
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err("this is a spreadsheet or an archive, not text; save it as CSV".into());
        }
        [b'%', b'P', b'D', b'F', ..] => return Err("this is a PDF, not text".into()),
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [0, 0, 0, 1..=0xff, ..]
        | [1..=0xff, 0, 0, 0, ..] => {
            return Err("the text looks like UTF-32; save it as UTF-8".into());
        }
        [0xff, 0xfe, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ if has_high_bytes_at(1, bytes) => utf16(bytes, u16::from_le_bytes)?,
        _ if has_high_bytes_at(0, bytes) => utf16(bytes, u16::from_be_bytes)?,
        #[cfg(feature = "files")]
        _ if legacy == Legacy::Guess
            && let Some(text) = east_asian(bytes) =>
        {
            text
        }
        _ => utf8(bytes, legacy)?,
    };
    if is_binary(&text) {
        return Err("this is binary data, not text".into());
    }
    Ok(text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

/// In UTF-16, each ASCII character has a zero byte, and always on the same side.
fn has_high_bytes_at(side: usize, bytes: &[u8]) -> bool {
    let (pairs, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let is_ascii = |pair: &&[u8; 2]| pair[side] == 0 && pair[1 - side] != 0;
    pairs.iter().filter(is_ascii).count() * 4 > pairs.len()
}

/// Text may have a stray control character, or be padded with zeros.
fn is_binary(text: &str) -> bool {
    let is_odd = |c: &char| c.is_ascii_control() && !"\0\t\n\r\x0c\x1a\x1b".contains(*c);
    let sample = || text.chars().take(SAMPLE);
    text.starts_with('\0') || sample().filter(is_odd).count() * 32 > sample().count()
}

fn utf8(bytes: &[u8], legacy: Legacy) -> Result<String, String> {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if legacy == Legacy::Refuse && !chunk.invalid().is_empty() {
            let line = 1 + text.matches('\n').count();
            return Err(format!("line {line} is not UTF-8; save the text as UTF-8"));
        }
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    Ok(text)
}

#[cfg(feature = "files")]
fn east_asian(bytes: &[u8]) -> Option<String> {
    use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

    // A calendar's line can be folded within a letter, and is still UTF-8.
    let (letters, strays) = bytes
        .utf8_chunks()
        .fold((0, 0), |(letters, strays), chunk| {
            let own = chunk
                .valid()
                .bytes()
                .filter(|byte| !byte.is_ascii())
                .count();
            (letters + own, strays + chunk.invalid().len())
        });
    if strays * 4 <= letters {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let encoding: &encoding_rs::Encoding = detector.guess(None, Utf8Detection::Deny);
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    // In a short file, an accent and the letter after it can pass for one Chinese letter.
    let mut pairs = text.chars().zip(text.chars().skip(1));
    let has_words = pairs
        .any(|(first, second)| (!first.is_ascii() || first.is_ascii_digit()) && !second.is_ascii());
    (has_words && !encoding.is_single_byte()).then(|| text.into())
}

fn windows_1252(byte: u8) -> char {
    let index = usize::from(byte).checked_sub(0x80);
    index
        .and_then(|index| WINDOWS_1252.chars().nth(index))
        .unwrap_or(byte.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units = pairs.iter().copied().map(unit);
    match char::decode_utf16(units).collect() {
        Ok(text) if odd_byte.is_empty() => Ok(text),
        _ => Err("the text starts as UTF-16 but is damaged; save it as UTF-8".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf16_needs_no_mark_whatever_it_starts_with() {
        let text = "休日\r\n2026-01-01";
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(decode(&bytes, Legacy::Refuse).unwrap(), "休日\n2026-01-01");
        }
    }

    #[test]
    fn only_the_bytes_that_are_not_utf8_are_read_as_windows_1252() {
        let bytes = b"\x80 F\xeate \x96 \xc3\xa9\x9f";
        assert_eq!(decode(bytes, Legacy::Guess).unwrap(), "€ Fête – éŸ");
        assert!(decode(bytes, Legacy::Refuse).is_err());
    }

    #[test]
    fn what_is_not_text_is_named() {
        let problem = |bytes: &[u8]| decode(bytes, Legacy::Guess).unwrap_err();
        assert!(problem(b"PK\x03\x04 2026-01-01").contains("save it as CSV"));
        assert!(problem(b"\x1f\x8b\x08\x08 2026-01-01").contains("binary"));
        assert!(problem(&[0; 64]).contains("binary"));
        assert!(problem(b"2\0\0\0").contains("UTF-32"));
        assert!(problem(b"\xff\xfe2\x000").contains("damaged"));
    }
}
