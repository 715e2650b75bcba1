//! The time of an event: `hour:minute[:second]`.

use alloc::vec::Vec;

use schedule_model::Group;
use schedule_model::diagnostic::{Fix, Report, code};

use super::field;
use super::time_errors::{as_whole_times, report_suffix, report_whole_times};
use crate::cursor::Cursor;
use crate::kind::{HOUR, MINUTE, SECOND};

/// Sets the clock of a `group` whose days have been read.
pub(super) fn read(word: Cursor<'_>, group: &mut Group, report: &mut Report<'_>) {
    if report_suffix(word, report) {
        return;
    }
    let Some(times) = as_whole_times(word.rest()) else {
        return read_fields(word, group, report);
    };
    let mut trial = Report::new("");
    read_fields(word, group, &mut trial);
    report_whole_times(word.span(), &times, trial.error_count() == 0, report);
}

fn read_fields(word: Cursor<'_>, group: &mut Group, report: &mut Report<'_>) {
    let fields: Vec<_> = word.split(':').collect();
    let (hour, minute, second) = match fields[..] {
        [hour, minute] => (hour, minute, None),
        [hour, minute, second] => (hour, minute, Some(second)),
        _ => {
            report
                .error(code::SYNTAX, word.span(), "a time has two or three fields")
                .label("expected hour:minute or hour:minute:second");
            return;
        }
    };
    group.clock.hours = field::mask(HOUR, hour, report);
    if hour.rest() == "24"
        && let Some(error) = report.errors_in(hour.span()).next()
    {
        // On some days only, hour 24 is hour 0 of other days.
        if group.days.is_empty() {
            error.propose("midnight is hour 0", Fix::replace(hour.span(), "00"));
        } else {
            error.help("midnight is hour 0, at the start of its day");
        }
    }
    group.clock.minutes = field::mask(MINUTE, minute, report);
    group.clock_spans = [hour, minute, second.unwrap_or(word)].map(|field| field.span());
    group.implied_zeros = [false, false, second.is_none()];
    if let Some(second) = second {
        group.clock.seconds = field::mask(SECOND, second, report);
    }
}
