//! Dates, times and durations, as iCalendar writes them.

use alloc::string::String;

use schedule_engine::civil::{DAYS_IN_WEEK, Date};
use schedule_engine::{Offset, SECONDS_PER_DAY, TimeOfDay, WallTick};
use schedule_model::diagnostic::{Fix, Lead, Report, code};
use schedule_model::{Length, Moment};

use super::property::Piece;

/// Reads `20300601`, then perhaps `T090000`, then perhaps `Z`.
pub(super) fn moment(piece: Piece<'_>, report: &mut Report<'_>) -> Option<Moment> {
    // People end a line with a semicolon, as they do the parts of a rule.
    let text = piece.text().trim_end_matches(';');
    let Some(fields) = Fields::of(text) else {
        report_shape(piece, report);
        return None;
    };
    let moment = fields.moment();
    if moment.is_none() {
        let what = if fields.date.to_day().is_some() {
            "time of day"
        } else {
            "date"
        };
        let message = format_args!("`{text}` has no such {what}");
        report
            .error(code::DATE, piece.span(), message)
            .field("date");
    }
    moment
}

struct Fields {
    date: Date,
    time: Option<[u32; 3]>,
    is_utc: bool,
}

impl Fields {
    fn of(text: &str) -> Option<Self> {
        let (date, time) = text.split_at_checked(8)?;
        let [year, month, day] = numbers(date, 4)?;
        let local = time.strip_suffix(['Z', 'z']);
        let time = match time {
            // A date has no zone, though some programs give it one.
            "" | "Z" | "z" => None,
            _ => Some(numbers(local.unwrap_or(time).strip_prefix(['T', 't'])?, 2)?),
        };
        Some(Self {
            date: Date { year, month, day },
            time,
            is_utc: local.is_some() && time.is_some(),
        })
    }

    fn moment(&self) -> Option<Moment> {
        let [hour, minute, second] = self.time.unwrap_or_default();
        if hour > 23 || minute > 59 || second > 60 {
            return None;
        }
        // The RFC has a leap second read as the one before it.
        let second = TimeOfDay::seconds(hour, minute, second.min(59));
        Some(Moment {
            wall: WallTick::on(self.date.to_day()?, second).first_milli(),
            offset: self.is_utc.then_some(Offset::UTC),
            date_only: self.time.is_none(),
        })
    }
}

/// A number of `first_length` digits, and two more of two.
fn numbers(text: &str, first_length: usize) -> Option<[u32; 3]> {
    if text.len() != first_length + 4 || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let all: u32 = text.parse().ok()?;
    Some([all / 10_000, all / 100 % 100, all % 100])
}

fn report_shape(piece: Piece<'_>, report: &mut Report<'_>) {
    let (text, span) = (piece.text(), piece.span());
    let error = match text {
        "" => report.error(code::DATE, span, "a date is missing"),
        _ => report.error(
            code::DATE,
            span,
            format_args!("`{text}` is not a date or a time"),
        ),
    };
    error
        .field("date")
        .label("expected 20300601, 20300601T090000 or 20300601T090000Z");
    let is_iso = Moment::parse(text)
        .is_some_and(|moment| moment.offset.is_none_or(|offset| offset == Offset::UTC));
    let mut compact: String = text
        .chars()
        .filter(|next| !matches!(next, '-' | ':'))
        .collect();
    if compact.trim_end_matches('Z').len() == "20300601T0900".len() && compact.is_ascii() {
        compact.insert_str("20300601T0900".len(), "00");
    }
    if (is_iso || !text.contains('-')) && Fields::of(&compact).is_some() {
        error.propose(Lead::meant(&compact), Fix::replace(span, &compact));
    } else if let Some(at) = text.find("\\n").or(text.find(";RRULE")) {
        let length = if text[at..].starts_with(';') { 1 } else { 2 };
        let spaced = [&text[..at], " ", &text[at + length..]].concat();
        let lead = "put a space or a line break between two properties";
        error.propose(lead, Fix::replace(span, spaced.replace("\\n", " ")));
    }
}

/// Reads `P1W`, `P2D`, `PT1H30M` and the like.
pub(super) fn duration(piece: Piece<'_>, report: &mut Report<'_>) -> Option<Length> {
    let text = piece.text().to_ascii_uppercase();
    let length = length_of(text.strip_prefix('+').unwrap_or(&text));
    if length.is_none() {
        let is_negative = text.strip_prefix('-').and_then(length_of).is_some();
        let fault = if is_negative {
            "negative"
        } else {
            "not a duration"
        };
        report
            .error(
                code::DATE,
                piece.span(),
                format_args!("`{piece}` is {fault}"),
            )
            .label("expected weeks, days or a time, as in P2W, P1D or PT1H30M");
    }
    length
}

fn length_of(text: &str) -> Option<Length> {
    let text = text.strip_prefix('P')?;
    // Some programs put a T before days and weeks too.
    let text = text
        .strip_prefix('T')
        .filter(|rest| rest.ends_with(['W', 'D']))
        .unwrap_or(text);
    let (days, time) = text.split_once('T').unwrap_or((text, ""));
    if days.is_empty() && time.is_empty() {
        return None;
    }
    let day_units = [
        ('W', DAYS_IN_WEEK * SECONDS_PER_DAY),
        ('D', SECONDS_PER_DAY),
    ];
    Some(Length {
        on_clock: sum_of_units(days, &day_units)?,
        elapsed: sum_of_units(time, &[('H', 3600), ('M', 60), ('S', 1)])?,
    })
}

fn sum_of_units(mut text: &str, units: &[(char, u32)]) -> Option<u64> {
    let mut sum = 0;
    for &(letter, seconds) in units {
        if let Some((count, rest)) = text.split_once(letter) {
            sum += u64::from(count.parse::<u32>().ok()?) * u64::from(seconds);
            text = rest;
        }
    }
    text.is_empty().then_some(sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_has_its_units_in_order_and_no_months() {
        let seconds_in = |text| length_of(text).map(Length::total);
        assert_eq!(seconds_in("P1W1DT1H1M1S"), Some(8 * 86_400 + 3661));
        assert_eq!(seconds_in("PT0S"), Some(0));
        for wrong in ["P", "PT", "P1M", "P1H", "PT1S1H", "1D", "PT1.5H"] {
            assert_eq!(seconds_in(wrong), None, "{wrong}");
        }
    }
}
