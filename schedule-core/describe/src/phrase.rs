//! English that is still being put together.
//!
//! How two phrases are joined depends on how they begin and end, and on what joins their own
//! parts. Each word that can decide this has a variant of its own, so no text is ever searched.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use schedule_engine::WeekdayMask;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word {
    /// Words on which no later choice depends.
    Text(String),
    On,
    In,
    From,
    To,
    Every,
    Day,
    /// "14 days", after "every".
    Days(u32),
    ForOneMinute,
    OfTheMonth,
    /// "Monday to Friday".
    Weekdays(WeekdayMask, String),
    /// "June 1", which a year follows after a comma.
    MonthAndDay(String),
    AndLater,
    AndEarlier,
    And,
    Or,
    Except,
    If,
    WhenItFalls,
    Comma,
    Semicolon,
    Open,
    Close,
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Text(text) | Self::Weekdays(_, text) | Self::MonthAndDay(text) => text,
            Self::Days(count) => return write!(f, "{count} days"),
            Self::On => "on",
            Self::In => "in",
            Self::From => "from",
            Self::To => "to",
            Self::Every => "every",
            Self::Day => "day",
            Self::ForOneMinute => "for one minute",
            Self::OfTheMonth => "of the month",
            Self::AndLater => "and later",
            Self::AndEarlier => "and earlier",
            Self::And => "and",
            Self::Or => "or",
            Self::Except => "except",
            Self::If => "if",
            Self::WhenItFalls => "when it falls",
            Self::Comma => ",",
            Self::Semicolon => ";",
            Self::Open => "(",
            Self::Close => ")",
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Phrase(Vec<Word>);

/// A phrase of words, texts and other phrases, any of which may be an `Option`.
macro_rules! say {
    ($($part:expr),* $(,)?) => {
        $crate::phrase::Phrase::default()$(.then($part))*
    };
}
pub(super) use say;

impl Phrase {
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: impl Into<Self>) -> Self {
        let (separator, mut parts) = (separator.into(), parts.into_iter());
        let first = parts.next().unwrap_or_default();
        parts.fold(first, |all, part| all.then(separator.clone()).then(part))
    }

    pub fn words(&self) -> &[Word] {
        &self.0
    }

    pub fn has(&self, word: &Word) -> bool {
        self.0.contains(word)
    }

    pub fn begins_with(&self, word: &Word) -> bool {
        self.0.first() == Some(word)
    }

    /// What follows `word`, if it begins with that.
    pub fn after(&self, word: &Word) -> Option<Self> {
        let (first, rest) = self.0.split_first()?;
        (first == word).then(|| rest.into())
    }

    /// What comes before `word`, if it ends with that.
    pub fn before(&self, word: &Word) -> Option<Self> {
        let (last, rest) = self.0.split_last()?;
        (last == word).then(|| rest.into())
    }

    pub fn without_on(self) -> Self {
        self.after(&Word::On).unwrap_or(self)
    }

    pub fn in_parentheses(self) -> Self {
        say![Word::Open, self, Word::Close]
    }
}

impl From<Word> for Phrase {
    fn from(word: Word) -> Self {
        Self([word].into())
    }
}

impl From<&[Word]> for Phrase {
    fn from(words: &[Word]) -> Self {
        Self(words.into())
    }
}

impl From<String> for Phrase {
    fn from(text: String) -> Self {
        Word::Text(text).into()
    }
}

impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        Word::Text(text.into()).into()
    }
}

impl<T: Into<Self>> From<Option<T>> for Phrase {
    fn from(part: Option<T>) -> Self {
        part.map(Into::into).unwrap_or_default()
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut takes_space = false;
        for word in &self.0 {
            if takes_space && !matches!(word, Word::Comma | Word::Semicolon | Word::Close) {
                f.write_str(" ")?;
            }
            word.fmt(f)?;
            takes_space = *word != Word::Open;
        }
        Ok(())
    }
}

#[cfg(test)]
impl PartialEq<&str> for Phrase {
    fn eq(&self, text: &&str) -> bool {
        alloc::string::ToString::to_string(self) == *text
    }
}
