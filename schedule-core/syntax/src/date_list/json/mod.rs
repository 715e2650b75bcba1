//! A list of dates in JSON.

mod record;
mod search;

use alloc::format;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Report, Span, code};
use serde_json::{Deserializer, Error, Value};

use self::record::row;
use super::choice::Flags;
use super::entries::{self, Days, Entries, Orders};
use super::fault::{Doubts, Fault, Flaw, MOST_ERRORS};
use super::row::{End, Row};
use crate::picking::Picker;

pub(super) fn read(text: &str, picker: &mut Picker) -> Result<Entries, Error> {
    // There may be one value on each line.
    let values = Deserializer::from_str(text.trim_start_matches('\u{feff}')).into_iter();
    let mut values: Vec<Value> = values.collect::<Result<_, _>>()?;
    let whole = if values.len() == 1 {
        values.remove(0)
    } else {
        Value::Array(values)
    };
    let (records, among_lists) = search::records(&whole, picker);

    let mut flags = Flags::default();
    for (name, value) in records.iter().flat_map(|record| &record.fields) {
        flags.add(name, value);
    }
    let rows: Vec<_> = records
        .iter()
        .map(|record| (row(&record.first), record.last.as_deref().map(row)))
        .collect();
    let orders = Orders::of(
        rows.iter()
            .flat_map(|(first, last)| [first].into_iter().chain(last)),
    );
    let (mut all, mut ends, mut fault_count) = (Vec::new(), Vec::new(), 0);
    for (record, (first, last)) in records
        .iter()
        .zip(&rows)
        .filter(|(record, _)| picker.keeps(record.matches))
    {
        all.push(
            days(first, last.as_ref(), &orders).map_err(|(fault, culprit)| {
                fault_count += 1;
                (
                    fault,
                    place_of(
                        culprit,
                        if fault_count <= MOST_ERRORS + 1 {
                            text
                        } else {
                            ""
                        },
                    ),
                )
            }),
        );
        ends.push(match last.as_ref().and_then(|last| last.dates.first()) {
            _ if record.ends_on_day_after => End::DayAfter,
            Some(date) if date.has_time => End::Midnight(Span::default()),
            _ => End::LastDay,
        });
    }
    let first_end = || {
        records
            .iter()
            .find_map(|record| record.last.as_deref())
            .unwrap_or_default()
    };
    let midnight_end = entries::settle_ends(all.iter_mut().zip(ends).collect())
        .map(|(_, is_left_out)| (place_of(first_end(), text), is_left_out));
    if records.is_empty() && has_values_in_a_list(&whole) {
        all.push(Err((Fault::NoDate, Span::new(0, text.trim_end().len()))));
    }
    Ok(Entries {
        all,
        choice: among_lists.or(flags.choice()),
        doubts: Doubts {
            midnight_end,
            ..Doubts::default()
        },
    })
}

pub(super) fn report_syntax(error: &Error, text: &str, report: &mut Report<'_>) {
    let lines_before: usize = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let at = text.floor_char_boundary(lines_before + error.column().saturating_sub(1));
    report.error(
        code::DATE_LIST,
        Span::new(at, at),
        format_args!("this is not valid JSON: {error}"),
    );
}

/// A fault comes with the value that has it.
fn days<'r>(
    first: &Row<'r>,
    last: Option<&Row<'r>>,
    orders: &Orders,
) -> Result<Days, (Fault, &'r str)> {
    let of = |row: &Row<'r>| {
        entries::days(row, None, orders).map_err(|(fault, _): Flaw| (fault, row.line.text))
    };
    let ((start, _), (_, end)) = (of(first)?, of(last.unwrap_or(first))?);
    if end < start {
        Err((Fault::Backwards, first.line.text))
    } else {
        Ok((start, end))
    }
}

/// `serde_json` keeps no positions, so this is the first place that has the same text.
fn place_of(value: &str, text: &str) -> Span {
    let quoted = text.find(&format!("\"{value}\"")).map(|at| at + 1);
    quoted
        .or_else(|| text.find(value))
        .map_or(Span::default(), |at| Span::new(at, at + value.len()))
}

/// Without any, a file is an empty list, and not one that is in an unknown form.
fn has_values_in_a_list(value: &Value) -> bool {
    match value {
        Value::Array(items) => !items.is_empty(),
        Value::Object(object) if object.values().any(Value::is_array) => object
            .values()
            .any(|own| own.is_array() && has_values_in_a_list(own)),
        Value::Object(object) => !object.is_empty(),
        _ => false,
    }
}
