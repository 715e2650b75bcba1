//! How ids and other values are written in the tables.

use std::str::FromStr;

use const_schedule::__private::backend::{escape, unescape};
use sha2::{Digest, Sha256};

use crate::database::{Fault, Text};

/// How many characters of an id its rows show.
const READABLE_LENGTH: usize = 200;

/// A hash in hex, because `text` cannot hold every id and an index cannot hold a long one.
pub(crate) fn key(id: &str) -> String {
    hex(&Sha256::digest(id))
}

/// ASCII, which every database encoding has.
pub(crate) fn readable(id: &str) -> String {
    id.escape_default().take(READABLE_LENGTH).collect()
}

pub(crate) fn hex(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::with_capacity(2 * bytes.len());
    for byte in bytes {
        text.push(DIGITS[usize::from(byte >> 4)].into());
        text.push(DIGITS[usize::from(byte & 0xf)].into());
    }
    text
}

/// ASCII too, and unlike [`readable`] it can be read back.
pub(crate) fn escaped(text: &str) -> String {
    escape(text, |byte| !byte.is_ascii_control())
}

/// The columns of one row, in their order.
pub(crate) struct Columns(std::vec::IntoIter<Text>);

impl Columns {
    pub fn of(row: Vec<Text>) -> Self {
        Self(row.into_iter())
    }

    pub fn optional(&mut self) -> Text {
        self.0.next().flatten()
    }

    pub fn text(&mut self) -> Result<String, Fault> {
        self.optional()
            .ok_or_else(|| String::from("a row lacks a value").into())
    }

    pub fn parsed<T: FromStr>(&mut self) -> Result<T, Fault> {
        self.read(|text| text.parse().ok())
    }

    pub fn unescaped(&mut self) -> Result<String, Fault> {
        self.read(unescape)
    }

    pub fn id_in_hex(&mut self) -> Result<String, Fault> {
        self.read(|text| {
            let byte = |at| u8::from_str_radix(text.get(at..at + 2)?, 16).ok();
            String::from_utf8(
                (0..text.len())
                    .step_by(2)
                    .map(byte)
                    .collect::<Option<_>>()?,
            )
            .ok()
        })
    }

    fn read<T>(&mut self, read: impl FnOnce(&str) -> Option<T>) -> Result<T, Fault> {
        let text = self.text()?;
        read(&text).ok_or_else(|| format!("a row has the unreadable value {text:?}").into())
    }
}
