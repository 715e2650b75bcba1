//! Which token is which field. Most of retime's shorthands are decided here.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Draft, Fix, Report, Span, code};

use super::advice;
use super::names::{LoneM, Name, look_up};
use crate::cursor::Cursor;
use crate::years::YEAR_DIGITS;

/// How many fields a date has, and a time too.
const PARTS: usize = 3;

/// The text of each field that is written.
#[derive(Default)]
pub(super) struct Fields<'a> {
    /// Year, month and day.
    pub date: [Option<Cursor<'a>>; PARTS],
    pub weekday: Option<Cursor<'a>>,
    /// Hour, minute and second.
    pub time: [Option<Cursor<'a>>; PARTS],
}

impl Fields<'_> {
    /// Whether the time field at `index` is absent and finer than all that are given, and so 0.
    pub fn is_implied_zero(&self, index: usize) -> bool {
        let finest_given = self.time.iter().rposition(Option::is_some);
        finest_given.is_some_and(|finest| index > finest)
    }
}

/// Where tokens stand. A bare number is read differently in a bound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Pattern,
    Bound,
}

/// What a token can be, in the order in which they must come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Date,
    Weekday,
    Time,
}

/// What decides the slot of a token, apart from its text.
#[derive(Clone, Copy)]
struct Surroundings {
    place: Place,
    previous: Option<Slot>,
    is_last: bool,
}

/// Sorts the tokens of the pattern, or of a bound, into fields.
pub(super) fn fields<'a>(
    tokens: &[Cursor<'a>],
    place: Place,
    report: &mut Report<'_>,
) -> Option<Fields<'a>> {
    if advice::report(tokens, report) {
        return None;
    }
    let mut fields = Fields::default();
    let mut previous = None;
    for (index, &token) in tokens.iter().enumerate() {
        let surroundings = Surroundings {
            place,
            previous,
            is_last: index + 1 == tokens.len(),
        };
        let slot = slot_of(token.rest(), surroundings);
        if let Some(previous) = previous
            && previous >= slot
        {
            let error = report_out_of_order(token, slot, previous, report);
            advise_on_order(&tokens[..index], token, slot, previous, error);
            return None;
        }
        previous = Some(slot);
        match slot {
            Slot::Date if is_bare_year(token.rest(), place) => {
                fields.date = [Some(token), None, None];
            }
            // Dates are aligned on the day and times on the hour.
            Slot::Date => {
                let parts = parts(token, '/', "year/month/day", report)?;
                fields.date[PARTS - parts.len()..].copy_from_slice(&parts);
            }
            Slot::Weekday => fields.weekday = Some(token),
            Slot::Time => {
                let parts = parts(token, ':', "hour:minute:second", report)?;
                fields.time[..parts.len()].copy_from_slice(&parts);
            }
        }
    }
    Some(fields)
}

fn slot_of(text: &str, surroundings: Surroundings) -> Slot {
    if text.contains('/') || is_bare_year(text, surroundings.place) {
        return Slot::Date;
    }
    if text.contains(':') {
        return Slot::Time;
    }
    match Cursor::new(text.trim_start_matches('!')).word() {
        Some((word, _)) => slot_of_name(word, surroundings.previous),
        None => slot_by_position(text, surroundings),
    }
}

fn is_bare_year(text: &str, place: Place) -> bool {
    let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
    // A longer number is reported as a year, unless it is only padded with zeros.
    let is_too_long = text.len() > YEAR_DIGITS && !text.starts_with('0');
    place == Place::Bound && is_number && (text.len() == YEAR_DIGITS || is_too_long)
}

fn slot_of_name(word: &str, previous: Option<Slot>) -> Slot {
    let lone_m = match previous {
        None | Some(Slot::Date) => LoneM::Monday,
        Some(Slot::Weekday | Slot::Time) => LoneM::Midnight,
    };
    match look_up(word, lone_m) {
        Name::Hour(_) => Slot::Time,
        // In a free slot, the error will be about the name and not about the order.
        Name::Unknown | Name::Ambiguous(_) if previous == Some(Slot::Weekday) => Slot::Time,
        _ => Slot::Weekday,
    }
}

/// The slot of a token that has no `/`, `:` or leading name to tell it by.
fn slot_by_position(text: &str, surroundings: Surroundings) -> Slot {
    let has_more = !surroundings.is_last;
    match surroundings.previous {
        None if has_more && surroundings.place == Place::Pattern => Slot::Date,
        Some(Slot::Date) if has_more => Slot::Weekday,
        None | Some(Slot::Date) if text == "*" => Slot::Weekday,
        _ => Slot::Time,
    }
}

fn report_out_of_order<'r>(
    token: Cursor<'_>,
    slot: Slot,
    previous: Slot,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    let name = match slot {
        Slot::Date => "date",
        Slot::Weekday => "weekday",
        Slot::Time => "time",
    };
    let problem = if slot == previous {
        "is one too many"
    } else {
        "comes too late"
    };
    let message = format_args!("`{}` {problem} for the {name}", token.rest());
    report
        .error(code::MISPLACED, token.span(), message)
        .help("the order is date, weekday, time, each at most once; list values with commas")
}

/// Proposes a place for a `token` of `slot`, which cannot follow the `earlier` ones.
fn advise_on_order(
    earlier: &[Cursor<'_>],
    token: Cursor<'_>,
    slot: Slot,
    previous: Slot,
    error: &mut Draft,
) {
    let (Some(first), Some(last)) = (earlier.first(), earlier.last()) else {
        return;
    };
    let is_name = |token: &Cursor<'_>| token.rest().starts_with(char::is_alphabetic);
    let gap = Span::new(last.span().end, token.position());
    if slot == Slot::Weekday && previous == slot && is_name(last) && is_name(&token) {
        error.propose("list weekdays with commas", Fix::replace(gap, ","));
    }
    // What a bare number at the start was meant to be is anyone's guess.
    if slot < previous && (is_name(first) || first.rest().contains(['/', ':'])) {
        let successor = if slot == Slot::Date { first } else { last };
        let moved = format_args!("{} ", token.rest());
        let fix = Fix::insert(successor.position(), moved).and(gap.to(token.span()), "");
        error.guess("the order is date, weekday, time", fix);
    }
}

/// The stretches of a date or time between its separators, with `None` for an empty one.
fn parts<'a>(
    token: Cursor<'a>,
    separator: char,
    form: &str,
    report: &mut Report<'_>,
) -> Option<Vec<Option<Cursor<'a>>>> {
    let parts: Vec<_> = token
        .split(separator)
        .map(|part| (!part.is_done()).then_some(part))
        .collect();
    let problem = if parts.len() > PARTS {
        "too many parts"
    } else if parts.iter().all(Option::is_none) {
        "no value"
    } else {
        return Some(parts);
    };
    let message = format_args!("`{}` has {problem}", token.rest());
    report
        .error(code::SYNTAX, token.span(), message)
        .label(format_args!("expected {form}"));
    None
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;

    use super::*;

    /// The fields written in full, with `_` for one that is absent.
    fn in_full(text: &str, place: Place) -> Option<String> {
        let tokens: Vec<_> = Cursor::new(text).split(' ').collect();
        let fields = fields(&tokens, place, &mut Report::new(text))?;
        let date = fields.date.map(shown).join("/");
        let time = fields.time.map(shown).join(":");
        Some(format!("{date} {} {time}", shown(fields.weekday)))
    }

    fn shown(field: Option<Cursor<'_>>) -> &str {
        field.map_or("_", |text| text.rest())
    }

    #[test]
    fn shorthands_fill_the_fields_nearest_the_weekday() {
        for (short, full) in [
            ("9", "_/_/_ _ 9:_:_"),
            ("15 9", "_/_/15 _ 9:_:_"),
            ("15 2 9", "_/_/15 2 9:_:_"),
            ("7/ :30", "_/7/_ _ _:30:_"),
            ("m m", "_/_/_ m m:_:_"),
            ("*", "_/_/_ * _:_:_"),
        ] {
            assert_eq!(in_full(short, Place::Pattern).as_deref(), Some(full));
        }
    }

    #[test]
    fn four_digits_are_a_year_only_in_a_bound() {
        assert_eq!(in_full("2030", Place::Bound).unwrap(), "2030/_/_ _ _:_:_");
        assert_eq!(in_full("12030", Place::Bound).unwrap(), "12030/_/_ _ _:_:_");
        assert_eq!(in_full("2030", Place::Pattern).unwrap(), "_/_/_ _ 2030:_:_");
    }

    #[test]
    fn slots_come_once_in_order_and_with_one_to_three_parts() {
        for text in ["9:00 mon", "mon tue", "1/2/3/4", "::"] {
            assert_eq!(in_full(text, Place::Pattern), None, "{text}");
        }
    }
}
