//! How a list prints: `dates(2026/5/1, 2026/12/24..2026/12/31)`, which is Schyntax.

use alloc::format;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_engine::civil::Date;
use schedule_model::Spelling;

use super::entries::Days;
use crate::cursor::Cursor;
use crate::years::YEARS;

pub(super) const NO_DAYS: &str = "dates(!1/1..12/31)";

pub(super) fn spelling(entries: &[Days]) -> Spelling {
    let date = |day| {
        let Date { year, month, day } = Date::of(day);
        format!("{year}/{month}/{day}")
    };
    let argument = |&(start, end): &Days| {
        if start == end {
            date(start)
        } else {
            format!("{}..{}", date(start), date(end))
        }
    };
    let arguments: Vec<_> = entries.iter().map(argument).collect();
    Spelling {
        dialect: Dialect::Schyntax,
        text: match entries {
            [] => NO_DAYS.into(),
            _ => format!("dates({})", arguments.join(", ")),
        },
        shows_dialect: true,
        is_date_list: !entries.is_empty(),
    }
}

/// Whether a text is some dates in that form. A stored schedule can have a long one, and since it
/// has no fault to give advice on, it is quick to read.
pub(crate) fn is_canonical(text: Cursor<'_>) -> bool {
    let mut cursor = text.over(text.trimmed());
    if !cursor.eat("dates(") {
        return false;
    }
    while take_entry(&mut cursor).is_some() {
        if !cursor.eat(", ") {
            return cursor.rest() == ")";
        }
    }
    false
}

fn take_entry(cursor: &mut Cursor<'_>) -> Option<()> {
    let first = take_date(cursor)?;
    (!cursor.eat("..") || take_date(cursor)? > first).then_some(())
}

fn take_date(cursor: &mut Cursor<'_>) -> Option<u32> {
    let mut number = |before| cursor.eat(before).then(|| Some(cursor.number()?.0))?;
    let (year, month, day) = (number("")?, number("/")?, number("/")?);
    (Date { year, month, day }.to_day()).filter(|_| YEARS.contains(&year))
}
