//! A time of day: `9:30` or `17:45:30`.
//!
//! Other ways to write one are read too, so that their errors can give the right spelling.

use alloc::format;
use alloc::string::String;

use schedule_engine::{SECONDS_PER_DAY, TimeOfDay};
use schedule_model::PeriodUnit;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span};

use super::field::Field;
use super::number_errors::send_name_to_its_field;
use super::site::Site;
use crate::cursor::Cursor;

const NOON: u32 = 12;
const END_OF_DAY: u32 = 24;

/// How a time is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    /// The only one that is valid.
    Colons,
    /// `9`
    Hour,
    /// `9am`, `5:30 pm`
    TwelveHour,
    /// `9.30`, `9h30`, `0930`, `noon`
    Other,
    /// `15m`, `1h30m`
    Duration,
    /// `9:5`, `9.5`, `13pm`, `9h`, `mon`
    Unclear,
}

/// A time as it is written. Its parts may be out of range.
#[derive(Clone, Copy, Debug)]
pub(super) struct TimeValue {
    pub span: Span,
    pub notation: Notation,
    pub hour: u32,
    pub minute: u32,
    pub second: Option<u32>,
}

/// Returns `None` after an error that leaves the rest of the list unreadable.
pub(super) fn parse(cursor: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<TimeValue> {
    cursor.skip_space();
    if let Some((word, span)) = cursor.word() {
        return Some(match word.to_ascii_lowercase().as_str() {
            "noon" | "midday" => TimeValue::on_the_hour(NOON, Notation::Other, span),
            "midnight" => TimeValue::on_the_hour(0, Notation::Other, span),
            _ => TimeValue::on_the_hour(0, Notation::Unclear, span),
        });
    }
    let Some((hour, digits)) = cursor.number() else {
        let error = cursor.unexpected(Field::Times.expected(), report);
        error.field(Field::Times.kind().key);
        return None;
    };
    let mut time = TimeValue::on_the_hour(hour, Notation::Hour, digits);
    time.read_finer_parts(cursor);
    time.read_suffix(cursor);
    time.span = cursor.since(digits.start);
    Some(time)
}

/// Takes a separator and the number after it, and gives the number and the notation that they show.
fn take_part(cursor: &mut Cursor<'_>) -> Option<(u32, Notation)> {
    let mut ahead = *cursor;
    let is_colon = ahead.eat_spaced(":");
    if is_colon {
        ahead.skip_space();
    } else if !ahead.eat(".") && !ahead.eat_ignoring_case("h") {
        return None;
    }
    let (number, digits) = ahead
        .number()
        .or(is_colon.then_some((0, Span::default())))?;
    *cursor = ahead;
    let notation = match cursor.text(digits).len() {
        2 if is_colon => Notation::Colons,
        2 => Notation::Other,
        _ => Notation::Unclear,
    };
    Some((number, notation))
}

impl TimeValue {
    fn on_the_hour(hour: u32, notation: Notation, span: Span) -> Self {
        Self {
            span,
            notation,
            hour,
            minute: 0,
            second: None,
        }
    }

    fn read_finer_parts(&mut self, cursor: &mut Cursor<'_>) {
        let Some((minute, notation)) = take_part(cursor) else {
            if matches!(cursor.text(self.span).len(), 3 | 4) {
                (self.hour, self.minute) = (self.hour / 100, self.hour % 100);
                self.notation = Notation::Other;
            } else if self.hour > END_OF_DAY {
                self.notation = Notation::Unclear;
            }
            return;
        };
        (self.minute, self.notation) = (minute, notation);
        while let Some((second, next_notation)) = take_part(cursor) {
            if self.second.is_some() || next_notation != notation {
                self.notation = Notation::Unclear;
            }
            self.second = Some(second);
        }
    }

    /// Takes `am`, `pm` or a unit.
    fn read_suffix(&mut self, cursor: &mut Cursor<'_>) {
        let mut ahead = *cursor;
        ahead.skip_space();
        let Some((word, _)) = ahead.word() else {
            return;
        };
        let first_hour = match word.to_ascii_lowercase().as_str() {
            "am" => 0,
            "pm" => NOON,
            unit if PeriodUnit::named(unit).is_some() && !ahead.eat_spaced("(") => {
                *cursor = ahead;
                // `9h` is also how some write 9:00.
                let is_clear =
                    unit != "h" && !cursor.text(cursor.since(self.span.start)).contains(':');
                self.notation = if is_clear {
                    Notation::Duration
                } else {
                    Notation::Unclear
                };
                return;
            }
            _ => return,
        };
        *cursor = ahead;
        if self.notation != Notation::Unclear && (1..=NOON).contains(&self.hour) {
            self.hour = first_hour + self.hour % NOON;
            self.notation = Notation::TwelveHour;
        } else {
            self.notation = Notation::Unclear;
        }
    }

    /// The seconds since midnight, of a time that is in range.
    pub fn seconds(self) -> u32 {
        TimeOfDay::seconds(self.hour, self.minute, self.second.unwrap_or(0))
    }

    /// Whether whoever wrote it may have had the afternoon in mind.
    pub fn may_be_afternoon(self) -> bool {
        self.notation != Notation::TwelveHour && (1..NOON).contains(&self.hour)
    }

    /// It in the valid notation.
    pub fn spelling(self) -> String {
        let Self { hour, minute, .. } = self;
        match self.second {
            Some(second) => format!("{hour}:{minute:02}:{second:02}"),
            None => format!("{hour}:{minute:02}"),
        }
    }

    /// Says whether it is in the valid notation, and reports it if not. It gets a fix if `is_clear`.
    pub fn check_notation(
        self,
        is_clear: impl FnOnce() -> bool,
        site: &Site<'_>,
        report: &mut Report<'_>,
    ) -> bool {
        if self.notation == Notation::Colons {
            return true;
        }
        let text = report.text(self.span);
        let message = format_args!("`{text}` is not a time of day");
        let error = Field::Times.error(self.span, message, report);
        let lead = match self.notation {
            Notation::Hour => Some(Lead::purpose("for that hour on the 24-hour clock")),
            Notation::TwelveHour => Some("use the 24-hour clock".into()),
            Notation::Other => Some("write it as hours:minutes".into()),
            Notation::Colons | Notation::Duration | Notation::Unclear => None,
        };
        if let Some(lead) = lead.filter(|_| is_clear()) {
            error.propose(lead, Fix::replace(self.span, self.spelling()));
        } else if self.notation == Notation::Duration && self.span == site.arguments {
            error.propose(
                Lead::purpose("for a step through the day"),
                Fix::insert(self.span.start, "*%"),
            );
        } else if text.starts_with(char::is_alphabetic) {
            send_name_to_its_field(text, site, error);
        } else {
            error.help("write a time on the 24-hour clock, with two digits after each ':'");
        }
        false
    }

    /// Says whether its parts are in range, and reports it if not. It may end a range from `start`.
    pub fn check_range(
        self,
        start: Option<Self>,
        site: &Site<'_>,
        report: &mut Report<'_>,
    ) -> bool {
        let second = self.second.unwrap_or(0);
        let is_end_of_day = (self.hour, self.minute, second) == (END_OF_DAY, 0, 0);
        if is_end_of_day && start.is_some() {
            return true;
        }
        let mut parts = Field::OF_CLOCK
            .into_iter()
            .zip([self.hour, self.minute, second]);
        let Some((field, _)) = parts.find(|&(field, number)| number > field.kind().last) else {
            return true;
        };
        let text = report.text(self.span);
        let message = format_args!("the {} of {text} is out of range", field.kind().noun);
        let error = field.error(self.span, message, report);
        if is_end_of_day {
            let fix = site.is_daily().then(|| Fix::replace(self.span, "0:00"));
            error.propose("24:00 can only end a range, and a day starts at 0:00", fix);
        } else if let Some(start) = start.filter(|_| field == Field::Hours) {
            self.advise_on_next_day(start, error);
        }
        false
    }

    /// Timetables write `22:00..<26:00` for a range that ends the next day.
    fn advise_on_next_day(self, start: Self, error: &mut Draft) {
        let hour = self.hour - END_OF_DAY;
        if hour < start.hour {
            let lead = "a range runs over midnight when its end is the earlier time";
            error.propose(
                lead,
                Fix::replace(self.span, Self { hour, ..self }.spelling()),
            );
        }
    }

    /// The seconds to it from the midnight before `start`, as the end of a range from there.
    pub fn seconds_as_end(self, start: Self) -> u32 {
        if self.seconds() < start.seconds() {
            self.seconds() + SECONDS_PER_DAY
        } else {
            self.seconds()
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::schyntax::testing::diagnostic;

    #[test]
    fn a_wrong_time_is_quoted_whole() {
        for time in [
            "9",
            "9am",
            "9:30 PM",
            "9.30",
            "9h30",
            "0930",
            "9:5",
            "9:",
            "9:30:00.5",
            "mon",
        ] {
            let error = diagnostic(&alloc::format!("times({time})"));
            assert_eq!(
                error.message(),
                alloc::format!("`{time}` is not a time of day")
            );
        }
    }

    #[test]
    fn the_part_that_is_out_of_range_is_named() {
        for (text, message) in [
            ("times(25:00)", "the hour of 25:00 is out of range"),
            ("times(24:00)", "the hour of 24:00 is out of range"),
            ("times(9:00..<24:01)", "the hour of 24:01 is out of range"),
            (
                "times(99999999999:00..<1:00)",
                "the hour of 99999999999:00 is out of range",
            ),
            ("times(9:60)", "the minute of 9:60 is out of range"),
            ("times(9:00:60)", "the second of 9:00:60 is out of range"),
        ] {
            assert_eq!(diagnostic(text).message(), message);
        }
    }
}
