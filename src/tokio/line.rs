//! The lines of ASCII in which records, stored jobs and history are kept: `key=value` with spaces
//! between, and a checksum at the end.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{Display, Write};
use core::iter::Peekable;
use core::str::{FromStr, Split};

const CHECK: &str = " check=";

pub(super) struct LineWriter(String);

impl Default for LineWriter {
    fn default() -> Self {
        /// Enough for a record with one open run.
        const USUAL_LENGTH: usize = 400;
        Self(String::with_capacity(USUAL_LENGTH))
    }
}

impl LineWriter {
    pub fn add(&mut self, key: &str, value: impl Display) -> &mut Self {
        let space = if self.0.is_empty() { "" } else { " " };
        self.0.extend([space, key, "="]);
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{value}");
        self
    }

    pub fn add_hex(&mut self, key: &str, value: u64) -> &mut Self {
        self.add(key, format_args!("{value:016x}"))
    }

    pub fn add_text(&mut self, key: &str, text: &str) -> &mut Self {
        self.add(key, escape(text, |byte| byte.is_ascii_graphic()))
    }

    pub fn finish(&self) -> String {
        [&self.0, CHECK, &checksum(&self.0)].concat()
    }
}

/// Reads the fields in the order in which they were written. An error says what is wrong.
pub(super) struct LineReader<'a>(Peekable<Split<'a, char>>);

impl<'a> LineReader<'a> {
    pub fn new(line: &'a str) -> Result<Self, String> {
        let (body, check) = line.rsplit_once(CHECK).ok_or("it has no checksum")?;
        if check != checksum(body) {
            return Err("its checksum is wrong".into());
        }
        Ok(Self(body.split(' ').peekable()))
    }

    pub fn is_at(&mut self, key: &str) -> bool {
        let next = self.0.peek().and_then(|field| field.split_once('='));
        next.is_some_and(|(found, _)| found == key)
    }

    pub fn value(&mut self, key: &str) -> Result<&'a str, String> {
        match self.0.next().and_then(|field| field.split_once('=')) {
            Some((found, value)) if found == key => Ok(value),
            _ => Err(format!("`{key}` is missing")),
        }
    }

    pub fn parsed<T: FromStr>(&mut self, key: &str) -> Result<T, String> {
        self.value(key)?.parse().map_err(|_| unreadable(key))
    }

    /// A number, or `-` for none.
    pub fn optional<T: FromStr>(&mut self, key: &str) -> Result<Option<T>, String> {
        match self.value(key)? {
            "-" => Ok(None),
            number => number.parse().map(Some).map_err(|_| unreadable(key)),
        }
    }

    pub fn hex(&mut self, key: &str) -> Result<u64, String> {
        u64::from_str_radix(self.value(key)?, 16).map_err(|_| unreadable(key))
    }

    pub fn text(&mut self, key: &str) -> Result<String, String> {
        unescape(self.value(key)?).ok_or_else(|| unreadable(key))
    }
}

fn unreadable(key: &str) -> String {
    format!("`{key}` cannot be read")
}

/// Writes each `%`, and each byte that is not to be kept, as `%` and two hex digits.
pub fn escape(text: &str, keep: fn(u8) -> bool) -> String {
    let mut escaped = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii() && byte != b'%' && keep(byte) {
            escaped.push(byte.into());
        } else {
            let _ = write!(escaped, "%{byte:02x}");
        }
    }
    escaped
}

/// The reverse of [`escape`].
pub fn unescape(escaped: &str) -> Option<String> {
    let mut parts = escaped.split('%');
    let mut bytes = Vec::from(parts.next()?);
    for part in parts {
        let (digits, kept) = part.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(kept.bytes());
    }
    String::from_utf8(bytes).ok()
}

/// A changed digit would otherwise read as another time.
fn checksum(text: &str) -> String {
    format!("{:016x}", fnv_1a(text))
}

/// The 64-bit FNV-1a hash, which unlike the standard library's is the same in every release.
pub fn fnv_1a(text: &str) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    let mut hash = OFFSET_BASIS;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(PRIME);
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_comes_back_from_one_line_of_ascii() {
        for text in ["", "a b=c check=0", "100%", "%41", "é\0\n"] {
            let line = LineWriter::default()
                .add_text("a", text)
                .add("b", 7)
                .finish();
            assert!(line.bytes().all(|byte| (b' '..=b'~').contains(&byte)));
            let mut reader = LineReader::new(&line).unwrap();
            assert_eq!(reader.text("a").unwrap(), text);
            assert_eq!(reader.parsed("b"), Ok(7));
        }
    }
}
