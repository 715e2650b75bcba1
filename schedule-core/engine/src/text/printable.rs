//! Quoting a user's text in a message.

use core::fmt::{self, Write};

/// The longest message, which may quote a word of any length.
const LONGEST: usize = 400;

/// Displays text on one line of bounded length, with nothing that a terminal or compiler would act
/// on.
#[derive(Clone, Copy, Debug)]
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, character) in self.0.chars().enumerate() {
            if index == LONGEST {
                return f.write_str("...");
            }
            f.write_char(shown(character))?;
        }
        Ok(())
    }
}

/// The character that stands for this one in a message.
#[must_use]
pub fn shown(character: char) -> char {
    match character {
        // Characters with no width, and those that change the direction of the text.
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if character.is_whitespace() || character == '\u{feff}' => ' ',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    }
}
