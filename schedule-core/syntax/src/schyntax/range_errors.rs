//! Arguments whose parts are valid alone, and what they were meant to be.

use schedule_model::diagnostic::{Draft, Fix, Span};

use super::value::DateValue;
use crate::cursor::Cursor;

/// Why the parts of an argument, each valid alone, do not go together.
#[derive(Clone, Copy)]
pub(super) enum Fault {
    ExcludesAll,
    Empty,
    OneYear(DateValue, DateValue),
    Backward(DateValue, DateValue),
    /// In a field whose ranges do not wrap.
    Descending,
    StepFromNowhere,
}

impl Fault {
    pub(super) fn message(self) -> &'static str {
        match self {
            Self::ExcludesAll => "`!*` excludes everything",
            Self::Empty => "this range is empty",
            Self::OneYear(..) => "only one end of this range has a year",
            Self::Backward(..) | Self::Descending => "this range ends before it starts",
            Self::StepFromNowhere => "this step has no day to count from",
        }
    }

    /// `values` is over the argument without its `!` and its step.
    pub(super) fn advise(self, can_swap: bool, mut values: Cursor<'_>, error: &mut Draft) {
        let first = values.take_while(|character| character != '.');
        let operator = values.take_while(|character| matches!(character, '.' | '<'));
        let (first, last) = (values.over(first).trimmed(), values.trimmed());
        let swapped =
            can_swap.then(|| Fix::replace(first, values.text(last)).and(last, values.text(first)));
        match self {
            Self::ExcludesAll => {
                error.help("after '!', name the values to leave out");
            }
            Self::Empty => {
                let lead = "'..<' leaves out its end, and '..' includes it";
                error.propose(lead, Fix::replace(operator, ".."));
            }
            Self::OneYear(from, to) => {
                let lead = "give a year to both ends or to neither";
                error.propose(lead, missing_year(from, first, to, last));
            }
            Self::Backward(from, to) => {
                error.help("the earlier date comes first; only a range without years wraps");
                // December to January of one year is more likely a slip in the year.
                let may_wrap = from.year == to.year && from.date.month != to.date.month;
                if let Some(fix) = swapped.filter(|_| !may_wrap) {
                    error.propose("swap the ends", fix);
                }
            }
            Self::Descending => {
                error.help("the lower number comes first, as this range cannot wrap");
                if let Some(fix) = swapped {
                    error.propose("swap the ends", fix);
                }
            }
            Self::StepFromNowhere => {
                error.help("begin at an offset, as in easter(0..49%7)");
            }
        }
    }
}

/// Gives the end without a year the one that makes the range shortest.
fn missing_year(from: DateValue, first: Span, to: DateValue, last: Span) -> Fix {
    let new_years = u32::from(to.date < from.date);
    let (end, year) = match from.year {
        Some(year) => (last, year + new_years),
        None => (first, to.year.unwrap_or_default().saturating_sub(new_years)),
    };
    Fix::insert(end.start, format_args!("{year}/"))
}
