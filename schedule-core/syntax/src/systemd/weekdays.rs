//! The weekdays of an event: `Mon..Wed,Sat`.

use alloc::format;
use alloc::string::String;

use schedule_engine::WeekdayMask;
use schedule_engine::civil::WEEKDAY_NAMES;
use schedule_model::diagnostic::{Fix, Report, code};

use crate::cursor::Cursor;
use crate::names::{find_name, nearest_name, short};

const FIELD: &str = "dayOfWeek";

/// The days mean nothing if it reports an error.
pub(super) fn read(word: Cursor<'_>, report: &mut Report<'_>) -> WeekdayMask {
    let mut bits = 0;
    for mut item in word.split(',') {
        // systemd allows a comma at the end.
        if item.position() == word.span().end {
            break;
        }
        let span = item.span();
        let from = name(&mut item, report);
        let is_range = item.eat("..") || item.eat("-");
        let to = if is_range {
            name(&mut item, report)
        } else {
            from
        };
        let (Some(from), Some(to)) = (from, to) else {
            continue;
        };
        if !item.is_done() {
            item.unexpected("a comma or a space", report).under(FIELD);
        } else if to < from {
            let both = format!("{},{}", range(from, 6), range(0, to));
            report
                .error(code::RANGE, span, "this range ends before it starts")
                .under(FIELD)
                .propose(
                    "systemd's week runs from Monday to Sunday",
                    Fix::replace(span, both),
                );
        }
        bits |= (from..=to).fold(0, |bits, day| bits | 1 << day);
    }
    WeekdayMask::from_bits(bits)
}

fn name(item: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<u32> {
    let Some((word, span)) = item.word() else {
        report
            .error(
                code::DAY_OF_WEEK,
                item.span(),
                "a weekday's name is missing",
            )
            .under(FIELD);
        return None;
    };
    let day = find_name(word, &WEEKDAY_NAMES);
    if day.is_none() {
        let meant = match word.to_ascii_lowercase().trim_end_matches('s') {
            "weekday" => Some("Mon..Fri"),
            "weekend" => Some("Sat,Sun"),
            _ => nearest_name(word, &WEEKDAY_NAMES).or_else(|| super::event::shorthand_near(word)),
        };
        report
            .error(
                code::UNKNOWN_NAME,
                span,
                format_args!("unknown name `{word}`"),
            )
            .label("expected a weekday such as Mon, or a shorthand such as daily")
            .suggest(meant);
    }
    day
}

/// From one day to another, with Monday as 0.
pub(super) fn range(from: u32, to: u32) -> String {
    let [first, last] = [from, to].map(|day| short(WEEKDAY_NAMES[day as usize]));
    if from == to {
        first.into()
    } else {
        format!("{first}..{last}")
    }
}
