//! One case of a suite.

use std::collections::BTreeMap;

use const_schedule::Dialect;
use schedule_core::engine::{Milli, Tables};
use schedule_core::model::{cut_to_millis, instant_text};
use serde::{Deserialize, Deserializer};

use crate::definitions::without_position;
use crate::rust::Call;

/// As written. An unknown key is refused, since a misspelled one would check nothing.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase", expecting = "a case")]
struct Written {
    format: String,
    desc: Option<String>,
    dialect: Option<String>,
    tz: Option<String>,
    start: Option<String>,
    parse_error_index: Option<usize>,
    error: Option<WrittenError>,
    date: Option<String>,
    #[serde(default, deserialize_with = "present")]
    prev: Option<Option<String>>,
    #[serde(default, deserialize_with = "present")]
    next: Option<Option<String>>,
    #[serde(default, deserialize_with = "present")]
    upcoming: Option<Option<Vec<String>>>,
    matches: Option<bool>,
    #[serde(default, deserialize_with = "present")]
    next_change: Option<Option<String>>,
    #[serde(default)]
    nth: NumberedAnswers,
    #[serde(default)]
    deadline: NumberedAnswers,
}

/// Answers by the number that their query takes.
type NumberedAnswers = BTreeMap<String, Option<String>>;

#[derive(Deserialize)]
#[serde(untagged, expecting = "`error` must be `true` or a code")]
enum WrittenError {
    Any(bool),
    Code(String),
}

/// Tells `null` from an absent key.
fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

pub(super) struct Case {
    format: String,
    pub description: Option<String>,
    dialect: Option<Dialect>,
    tz: Option<String>,
    start: Option<String>,
    pub expected: Expected,
}

pub(super) enum Expected {
    Rejected {
        code: Option<String>,
        position: Option<usize>,
    },
    Accepted,
    Answers(Answers),
}

/// Instants are Unix milliseconds, and an outer `None` is not checked.
pub(super) struct Answers {
    pub date: i64,
    pub previous: Option<Option<i64>>,
    pub next: Option<Option<i64>>,
    pub upcoming: Vec<i64>,
    pub matches: Option<bool>,
    pub next_change: Option<Option<i64>>,
    /// By how many occurrences are passed over.
    pub nth: Vec<(u64, Option<i64>)>,
    /// By the seconds for which it has to be open.
    pub deadlines: Vec<(u64, Option<i64>)>,
}

/// What a case means by leaving out `prev` or `next`.
#[derive(Clone, Copy)]
enum AbsentAnswer {
    NoOccurrence,
    NotChecked,
}

/// What a file's `dialect` makes of its cases.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// It has none: the cases are Schyntax, and an absent answer means none.
    Official,
    /// With the dialect of the cases that name none.
    Extended(Option<Dialect>),
}

/// `None` for `auto`, where the dialect is detected.
pub(super) fn dialect_named(name: &str) -> Result<Option<Dialect>, String> {
    if name == "auto" {
        return Ok(None);
    }
    Dialect::from_name(name).map(Some).ok_or_else(|| {
        let known: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
        format!(
            "unknown dialect {name:?}, expected one of {}, auto",
            known.join(", ")
        )
    })
}

/// RFC 3339, rounded down to a millisecond.
fn unix_millis(key: &str, text: &str) -> Result<i64, String> {
    instant_text::parse(&cut_to_millis(text), &Tables::EMPTY)
        .map(Milli::to_unix)
        .ok_or_else(|| format!("`{key}` is {text:?}, which is not an RFC 3339 instant"))
}

impl Case {
    pub fn parse(json: &str, form: Form) -> Result<Self, String> {
        let written: Written = serde_json::from_str(json).map_err(without_position)?;
        let (file_dialect, absent) = match form {
            Form::Official => (Some(Dialect::Schyntax), AbsentAnswer::NoOccurrence),
            Form::Extended(dialect) => (dialect, AbsentAnswer::NotChecked),
        };
        let dialect = match &written.dialect {
            Some(name) => dialect_named(name)?,
            None => file_dialect,
        };
        let expected = written.expected(absent)?;
        // Without a start of its own, a relative schedule would start at the time of the test.
        let start = written.start.or(written.date);
        Ok(Self {
            format: written.format,
            description: written.desc,
            dialect,
            tz: written.tz,
            start,
            expected,
        })
    }

    pub fn call(&self) -> Call<'_> {
        Call {
            text: &self.format,
            dialect: self.dialect,
            tz: self.tz.as_deref(),
            start: self.start.as_deref(),
        }
    }
}

impl Written {
    fn expected(&self, absent: AbsentAnswer) -> Result<Expected, String> {
        if self.is_rejected() {
            return self.rejection();
        }
        match &self.date {
            Some(date) => self.answers(date, absent).map(Expected::Answers),
            None if self.has_answer_key() => Err("its answers need a `date`".into()),
            None => Ok(Expected::Accepted),
        }
    }

    fn is_rejected(&self) -> bool {
        let has_error = matches!(
            self.error,
            Some(WrittenError::Code(_) | WrittenError::Any(true))
        );
        has_error || self.parse_error_index.is_some()
    }

    fn has_answer_key(&self) -> bool {
        self.prev.is_some() || self.next.is_some() || self.has_extended_answer()
    }

    fn has_extended_answer(&self) -> bool {
        self.upcoming.is_some()
            || self.matches.is_some()
            || self.next_change.is_some()
            || !self.nth.is_empty()
            || !self.deadline.is_empty()
    }

    fn rejection(&self) -> Result<Expected, String> {
        // A `prev` or `next` of `null` claims nothing, so it may stay.
        let has_answer = matches!(self.prev, Some(Some(_)))
            || matches!(self.next, Some(Some(_)))
            || self.has_extended_answer();
        if has_answer {
            return Err("a rejected case cannot have answers".into());
        }
        let code = match &self.error {
            Some(WrittenError::Code(code)) => Some(code.clone()),
            _ => None,
        };
        Ok(Expected::Rejected {
            code,
            position: self.parse_error_index,
        })
    }

    fn answers(&self, date: &str, absent: AbsentAnswer) -> Result<Answers, String> {
        let date = unix_millis("date", date)?;
        let previous = answer("prev", &self.prev, absent)?;
        let mut next = answer("next", &self.next, absent)?;
        let mut upcoming = Vec::new();
        match &self.upcoming {
            Some(Some(texts)) => {
                for text in texts {
                    upcoming.push(unix_millis("upcoming", text)?);
                }
            }
            // An `upcoming` of `null` says that nothing comes next.
            Some(None) if next.is_none() => next = Some(None),
            _ => {}
        }
        Ok(Answers {
            date,
            previous,
            next,
            upcoming,
            matches: self.matches,
            next_change: answer("nextChange", &self.next_change, AbsentAnswer::NotChecked)?,
            nth: numbered_answers("nth", &self.nth)?,
            deadlines: numbered_answers("deadline", &self.deadline)?,
        })
    }
}

fn answer(
    key: &str,
    written: &Option<Option<String>>,
    absent: AbsentAnswer,
) -> Result<Option<Option<i64>>, String> {
    match (written, absent) {
        (Some(Some(text)), _) => Ok(Some(Some(unix_millis(key, text)?))),
        (Some(None), _) | (None, AbsentAnswer::NoOccurrence) => Ok(Some(None)),
        (None, AbsentAnswer::NotChecked) => Ok(None),
    }
}

fn numbered_answers(
    key: &str,
    written: &NumberedAnswers,
) -> Result<Vec<(u64, Option<i64>)>, String> {
    let mut answers = Vec::new();
    for (number, instant) in written {
        let number = number
            .parse()
            .map_err(|_| format!("`{key}` has the key {number:?}, which is not a whole number"))?;
        let instant = instant.as_deref().map(|text| unix_millis(key, text));
        answers.push((number, instant.transpose()?));
    }
    Ok(answers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_case_is_read_in_the_dialect_that_it_or_its_text_names() {
        for (json, dialect) in [
            (
                r#"{"format": "0 0 9 * * 1", "dialect": "spring"}"#,
                Dialect::Spring,
            ),
            (
                r#"{"format": "rate(5 minutes)", "dialect": "aws"}"#,
                Dialect::Aws,
            ),
            (r#"{"format": "quartz[0 0 9 ? * 2]"}"#, Dialect::Quartz),
            (
                r#"{"format": "(day mon)", "dialect": "auto"}"#,
                Dialect::Guira,
            ),
        ] {
            let compiled = Case::parse(json, Form::Official)
                .unwrap()
                .call()
                .compile()
                .unwrap();
            assert_eq!(compiled.metadata().dialect, dialect);
        }
    }

    fn expected(keys: &str) -> Result<Expected, String> {
        Case::parse(&format!(r#"{{"format": "h(1)", {keys}}}"#), Form::Official)
            .map(|case| case.expected)
    }

    #[test]
    fn spans_and_positions_are_checked_only_where_they_are_given() {
        let answers = |keys: &str| {
            let keys = format!(r#""date": "1970-01-01T00:00:00Z"{keys}"#);
            let Ok(Expected::Answers(answers)) = expected(&keys) else {
                panic!("{keys} has no answers");
            };
            (answers.next_change, answers.nth, answers.deadlines)
        };
        assert_eq!(answers(""), (None, vec![], vec![]));
        assert_eq!(
            answers(
                r#", "nextChange": null, "nth": {"9": "1970-01-01T00:00:02Z"},
                "deadline": {"60": null}"#
            ),
            (Some(None), vec![(9, Some(2000))], vec![(60, None)])
        );
    }

    #[test]
    fn a_span_or_position_that_cannot_be_checked_is_refused() {
        for (keys, problem) in [
            (r#""nextChange": null"#, "its answers need a `date`"),
            (r#""nth": {"1": null}"#, "its answers need a `date`"),
            (
                r#""error": true, "deadline": {"1": null}"#,
                "a rejected case cannot have answers",
            ),
            (
                r#""date": "2030-01-01T00:00:00Z", "deadline": {"1h": null}"#,
                "`deadline` has the key \"1h\", which is not a whole number",
            ),
            (
                r#""date": "2030-01-01T00:00:00Z", "nth": {"1": "soon"}"#,
                "`nth` is \"soon\", which is not an RFC 3339 instant",
            ),
        ] {
            assert_eq!(expected(keys).err().as_deref(), Some(problem));
        }
    }

    #[test]
    fn an_unknown_dialect_gets_the_list() {
        let problem = dialect_named("unix").unwrap_err();
        assert!(
            problem.contains("spring") && problem.contains("aws"),
            "{problem}"
        );
    }
}
