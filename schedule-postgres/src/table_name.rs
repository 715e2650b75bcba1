//! The name of a table, a schema or a role, checked and quoted.

use std::fmt;

use const_schedule::__private::backend::fnv_1a;

/// PostgreSQL cuts a longer name short, so that two names could mean one table.
const MAX_BYTES: usize = 63;

/// Displays as a quoted identifier.
#[derive(Clone, Debug)]
pub(crate) struct TableName(String);

impl TableName {
    pub(crate) fn new(name: &str) -> Result<Self, InvalidTableName> {
        if name.is_empty() || name.len() > MAX_BYTES || name.contains('\0') {
            return Err(InvalidTableName(name.to_owned()));
        }
        Ok(Self(name.to_owned()))
    }

    pub(crate) fn of_server(name: &str) -> Self {
        Self(name.to_owned())
    }

    /// The name of a table or an index that goes with this table.
    pub(crate) fn with_suffix(&self, suffix: &str) -> Self {
        let name = format!("{}_{suffix}", self.0);
        // Some encodings take more bytes for a letter that is not ASCII.
        let longest = if name.is_ascii() {
            MAX_BYTES
        } else {
            MAX_BYTES / 2
        };
        if name.len() <= longest {
            return Self(name);
        }
        let start = &self.0[..self.0.floor_char_boundary(12)];
        Self(format!("{start}_{:016x}_{suffix}", fnv_1a(&self.0)))
    }

    pub(crate) fn unquoted(&self) -> &str {
        &self.0
    }
}

impl Default for TableName {
    fn default() -> Self {
        Self("schedule_jobs".to_owned())
    }
}

impl fmt::Display for TableName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "\"{}\"", self.0.replace('"', "\"\""))
    }
}

/// A name that PostgreSQL would refuse or cut short.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidTableName(String);

impl fmt::Display for InvalidTableName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.0;
        write!(
            formatter,
            "{name:?} cannot name a table: use 1 to {MAX_BYTES} bytes, and no NUL"
        )
    }
}

impl std::error::Error for InvalidTableName {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_are_doubled() {
        assert_eq!(
            TableName::new(r#"a"b.c"#).unwrap().to_string(),
            r#""a""b.c""#
        );
    }

    #[test]
    fn names_that_would_not_survive_are_refused() {
        assert!(TableName::new(&"a".repeat(63)).is_ok());
        for name in ["", "a\0b", &"a".repeat(64), &"é".repeat(32)] {
            let message = TableName::new(name).unwrap_err().to_string();
            assert!(message.contains("1 to 63 bytes"), "{message}");
        }
    }
}
