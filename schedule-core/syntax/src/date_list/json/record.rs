//! A *record* is what gives one date or one range: an object with a field for it, a key that is a
//! date, or a date in an array.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde_json::{Map, Value};

use crate::date_list::header::{Heading, heading};
use crate::date_list::row::Row;
use crate::date_list::tokens::Line;
use crate::picking::Matches;

/// Those that are longer are prose.
const LONGEST_DATE: usize = 64;

pub(super) type Object = Map<String, Value>;
pub(super) type Fields<'v> = Vec<(&'v str, Cow<'v, str>)>;

/// How sure it is that something is a record. Only the surest kind in a file counts, since the date
/// on which a file was made looks like one of the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Certainty {
    /// `{"Christmas": "2030-12-25"}`
    DateAsValue,
    /// `{"Christmas": {"date": "2030-12-25"}}`
    LoneObject,
    InAList,
}

pub(super) struct Record<'v> {
    /// If this is no date, the record is a fault.
    pub first: Cow<'v, str>,
    pub last: Option<Cow<'v, str>>,
    /// Calendar programs give the day after an event as its end.
    pub ends_on_day_after: bool,
    pub certainty: Certainty,
    pub matches: Matches,
    pub fields: Fields<'v>,
}

impl<'v> Record<'v> {
    pub fn on(first: Cow<'v, str>, certainty: Certainty, matches: Matches) -> Self {
        Self {
            first,
            last: None,
            ends_on_day_after: false,
            certainty,
            matches,
            fields: Vec::new(),
        }
    }
}

pub(super) fn row(text: &str) -> Row<'_> {
    Row::read(
        Line {
            number: 1,
            start: 0,
            text,
        },
        None,
    )
}

pub(super) fn plain(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::String(text) => Some(text.into()),
        Value::Bool(_) | Value::Number(_) => Some(value.to_string().into()),
        Value::Null => Some("".into()),
        _ => None,
    }
}

/// An array of plain values gives its field each of them.
pub(super) fn plain_fields(object: &Object) -> Fields<'_> {
    let values = |(name, value): (_, _)| {
        let all = Value::as_array(value).map_or(core::slice::from_ref(value), Vec::as_slice);
        all.iter()
            .filter_map(move |value| Some((String::as_str(name), plain(value)?)))
    };
    object.iter().flat_map(values).collect()
}

pub(super) fn is_a_date(text: &str) -> bool {
    text.len() <= LONGEST_DATE
        && text.contains(|next: char| next.is_ascii_digit())
        && row(text).begins_with_date()
}

/// The date in a field, which may be an object of its own. Says whether it is a calendar's `date`.
fn date_in(value: &Value) -> Option<(Cow<'_, str>, bool)> {
    let Value::Object(parts) = value else {
        return plain(value)
            .filter(|text| !text.is_empty())
            .map(|text| (text, false));
    };
    let written = ["date", "iso", "dateTime"]
        .into_iter()
        .find_map(|name| Some((plain(parts.get(name)?)?, name == "date")));
    written.or_else(|| Some((from_parts(parts)?.into(), false)))
}

fn from_parts(object: &Object) -> Option<String> {
    let part = |wanted: &str| {
        plain(
            object
                .iter()
                .find(|(name, _)| name.eq_ignore_ascii_case(wanted))?
                .1,
        )
    };
    Some(format!(
        "{}-{}-{}",
        part("year")?,
        part("month")?,
        part("day")?
    ))
}

/// The record that an object is, if the names of its fields say where its date is.
pub(super) fn by_names(
    object: &Object,
    certainty: Certainty,
    matches: Matches,
) -> Option<Record<'_>> {
    let named = |wanted: Heading| {
        let fields = object
            .iter()
            .filter(move |(name, _)| heading(name) == wanted);
        // `date` is meant before `observedDate`, but not if it is only a day of the month.
        let dates = fields.filter_map(|(name, value)| Some((name.len(), date_in(value)?)));
        dates
            .filter(|(_, (text, _))| is_a_date(text))
            .min_by_key(|(length, _)| *length)
            .map(|(_, date)| date)
    };
    let (first, last) = match (named(Heading::Date), named(Heading::Start)) {
        // Beside a date, these are the instants at which it begins and ends.
        (Some((date, _)), Some(_)) if object.contains_key("date") => (date, None),
        (_, Some((first, _))) | (Some((first, _)), None) => (first, named(Heading::End)),
        (None, None) => (
            named(Heading::Day)
                .map(|(day, _)| day)
                .or_else(|| Some(from_parts(object)?.into()))?,
            None,
        ),
    };
    let (last, is_of_a_calendar) = last.unzip();
    let ends_on_day_after = is_of_a_calendar == Some(true) || object.contains_key("allDay");
    Some(Record {
        last,
        ends_on_day_after,
        ..Record::on(first, certainty, matches)
    })
}
