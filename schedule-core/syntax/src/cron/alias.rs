//! Bodies that start with `@`.

use alloc::format;
use alloc::string::String;

use schedule_engine::{Dialect, MonthDayMask, MonthMask, WeekdayMask};
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code, nearest};
use schedule_model::{Body, Clock, Combination, DayRule, Group, Period, Spanned};

use super::{crontab, interval, shape, words};
use crate::cursor::Cursor;

const NAMES: [&str; 9] = [
    "@yearly",
    "@annually",
    "@monthly",
    "@weekly",
    "@daily",
    "@midnight",
    "@hourly",
    "@every",
    "@once",
];

/// Reads a `body` whose first word starts with `@`.
pub(super) fn parse(
    words: &[Cursor<'_>],
    body: Cursor<'_>,
    report: &mut Report<'_>,
) -> Option<(Body, String)> {
    let name = words[0].rest().to_ascii_lowercase();
    let span = words[0].span();
    let Some(days) = days_of(&name) else {
        report_unknown(words, &name, report);
        return None;
    };
    let command_start = crontab::command_start(words);
    if let Some(start) = command_start {
        crontab::report_command(words, start, report);
    }
    // What follows is one argument, so that `@every 1h 30m` is one duration.
    let argument = match &words[1..command_start.unwrap_or(words.len())] {
        [] => body.over(Span::new(span.end, span.end)),
        rest => body.over(words::span(rest)),
    };
    match name.as_str() {
        "@every" => return interval::every(argument, span.to(argument.span()), report),
        "@once" => return interval::once(argument, report),
        _ => {}
    }

    let mut group = Group::daily(span);
    group.days.push(Spanned { value: days, span });
    // An alias stands for a line of five fields.
    group.implied_zeros = [false, false, true];
    if name == "@hourly" {
        group.clock.hours = Clock::ALWAYS.hours;
        group.dst.repeats = true;
    }
    let groups = Combination::Groups(alloc::vec![group]);
    Some((Body::wall_clock(span, groups), name))
}

/// The days on which an alias can fire, if it is one.
fn days_of(name: &str) -> Option<DayRule> {
    let first_day = DayRule::MonthDays(MonthDayMask::only(1));
    Some(match name {
        "@yearly" | "@annually" => DayRule::all([first_day, DayRule::Months(MonthMask::only(1))]),
        "@monthly" => first_day,
        "@weekly" => DayRule::Weekdays(WeekdayMask::SUNDAY),
        "@daily" | "@midnight" | "@hourly" | "@every" | "@once" => DayRule::ALWAYS,
        _ => return None,
    })
}

/// How to write what other systems, and people, say in a word or two of lower case.
pub(super) fn spelling_of(words: &str) -> Option<&'static str> {
    Some(match words {
        "secondly" | "every second" => "* * * * * *",
        "minutely" | "every minute" => "* * * * *",
        "hourly" | "every hour" => "@hourly",
        "daily" | "nightly" | "midnight" | "every day" => "@daily",
        "noon" => "0 12 * * *",
        "weekdays" => "0 0 * * MON-FRI",
        "weekends" => "0 0 * * SAT,SUN",
        "weekly" | "every week" => "@weekly",
        "monthly" | "every month" => "@monthly",
        "quarterly" => "0 0 1 1,4,7,10 *",
        "semiannually" | "semi-annually" => "0 0 1 1,7 *",
        "yearly" | "annually" | "every year" => "@yearly",
        _ => return None,
    })
}

fn report_unknown(words: &[Cursor<'_>], name: &str, report: &mut Report<'_>) {
    let span = words[0].span();
    if name == "@reboot" {
        let message = "`@reboot` is Vixie cron's word for start-up, which is not a time";
        let fix = Fix::replace(words::span(words), "@once +1s");
        report
            .error(code::SYNTAX, span, message)
            .propose(Lead::purpose("to run once after starting"), fix);
        return;
    }
    let error = report
        .error(
            code::SYNTAX,
            span,
            format_args!("unknown alias '{}'", words[0].rest()),
        )
        .label("expected @yearly, @monthly, @weekly, @daily, @hourly, @every or @once");
    let bare = name.trim_start_matches('@').replace('_', " ");
    let length = bare.trim_start_matches("every").trim_start();
    if let Some(line) = spelling_of(&bare) {
        error.propose(Lead::Write, Fix::replace(span, line));
    } else if Period::parse(length).is_some() {
        error.propose(
            Lead::purpose("for an interval"),
            Fix::replace(span, format!("@every {length}")),
        );
    } else if bare.len() >= 9 && bare.bytes().all(|byte| byte.is_ascii_digit()) {
        // A shorter number is no likely Unix time.
        let fix = Fix::default().in_dialect(Dialect::Systemd);
        error.guess(shape::READS_AS_SYSTEMD, fix);
    } else {
        // `@biweekly` is two letters from `@weekly`, and no slip for it.
        error.suggest(nearest(name, NAMES).filter(|near| near.len().abs_diff(name.len()) <= 1));
    }
}
