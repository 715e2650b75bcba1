//! `schedule guira`: the command line of Guira's own program.

use std::io::Write;

use const_schedule::__private::{parse, request};
use const_schedule::{Dialect, Matcher, OwnedSchedule, UnixMillis};
use schedule_core::Request;
use schedule_core::diagnostic::printable;
use schedule_core::engine::civil::{
    Date, LAST_DAY, MONTH_NAMES, Month, Unit, WEEKDAY_NAMES, weekday,
};
use serde_json::json;

use super::Verdict;
use crate::arguments::{Common, Guira, Interval};
use crate::failure::Failure;
use crate::instants::Zone;
use crate::output::Style;
use crate::{input, output};

pub fn run(arguments: &Guira, common: &Common, out: &mut impl Write) -> Result<Verdict, Failure> {
    require_guira(common.dialect.unwrap_or(Dialect::Guira))?;
    let start = arguments
        .start_date
        .as_deref()
        .or(common.start.as_deref())
        .unwrap_or("now");
    let common = Common {
        dialect: Some(Dialect::Guira),
        start: Some(start.into()),
        ..common.clone()
    };
    let schedule = load(arguments.interval, &common)?;
    if let Some(date) = &arguments.date {
        return check_date(&schedule, date, common.style(), out);
    }
    list_dates(&schedule, start, arguments, common.style(), out)?;
    Ok(Verdict::Yes)
}

fn require_guira(dialect: Dialect) -> Result<(), Failure> {
    if dialect == Dialect::Guira {
        return Ok(());
    }
    Err(Failure::new(format!(
        "`schedule guira` reads Guira, not {dialect}"
    )))
}

fn unit_of(interval: Interval) -> Unit {
    match interval {
        Interval::Day => Unit::Day,
        Interval::Week => Unit::Week,
        Interval::Month => Unit::Month,
        Interval::Year => Unit::Year,
    }
}

/// The query on standard input, without its selectors that are finer than `interval`.
fn load(interval: Interval, common: &Common) -> Result<OwnedSchedule, Failure> {
    let query = input::text("-")?;
    // Errors and warnings are about the query as it was written.
    let options = input::options(common)?;
    let whole = input::schedule_with(&query, &options, common)?;
    require_guira(whole.dialect())?;
    let request = Request {
        smallest_selector: unit_of(interval),
        ..request(&options)
    };
    parse(&query, &request).map_err(|error| Failure::new(error.to_string()))
}

fn check_date(
    schedule: &OwnedSchedule,
    date: &str,
    style: Style,
    out: &mut impl Write,
) -> Result<Verdict, Failure> {
    let zone = Zone::of(schedule);
    let day = zone.day(zone.parse(date)?);
    let holds = fires_on(schedule, day);
    if style == Style::Json {
        let answer = json!({ "matches": holds, "date": Date::of(day).to_string() });
        writeln!(out, "{answer}")?;
    }
    Ok(Verdict::from(holds))
}

fn list_dates(
    schedule: &OwnedSchedule,
    start: &str,
    arguments: &Guira,
    style: Style,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let zone = Zone::of(schedule);
    let first = zone.day(zone.parse(start)?);
    let last = match &arguments.end_date {
        Some(end) => zone.day(zone.parse(end)?),
        None => LAST_DAY,
    };
    // A bad pattern is refused before anything is printed, even if no date matches.
    format(&arguments.format, first)?;

    let fires = |day: &u32| fires_on(schedule, *day);
    let days: Box<dyn Iterator<Item = u32>> = match arguments.interval {
        Interval::Day => {
            let times = schedule.between(zone.midnight(first), UnixMillis(i64::MAX));
            Box::new(times.map(|time| zone.day(time)))
        }
        Interval::Week => Box::new((first..=last).step_by(7).filter(fires)),
        Interval::Month => Box::new(months_apart(first, last, 1).filter(fires)),
        Interval::Year => Box::new(months_apart(first, last, 12).filter(fires)),
    };
    let dates = days
        .take_while(|&day| day <= last)
        .flat_map(|day| format(&arguments.format, day));
    output::list(out, dates, style)?;
    Ok(())
}

/// The same day as `first` in every `step`th month, or the last day of one that is shorter.
fn months_apart(first: u32, last: u32, step: usize) -> impl Iterator<Item = u32> {
    let day_of_month = Date::of(first).day;
    (Month::of(first).index..=Month::of(last).index)
        .step_by(step)
        .map(Month::new)
        .map(move |month| month.start + day_of_month.min(month.length) - 1)
}

fn fires_on(schedule: &OwnedSchedule, day: u32) -> bool {
    let date = Date::of(day);
    schedule.fires_on(date.year as i32, date.month, date.day)
}

fn format(pattern: &str, day: u32) -> Result<String, Failure> {
    let date = Date::of(day);
    let mut text = String::new();
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        if character != '%' {
            text.push(character);
            continue;
        }
        text += &match characters.next() {
            Some('a') => WEEKDAY_NAMES[weekday(day) as usize][..3].into(),
            Some('b') => MONTH_NAMES[date.month as usize - 1][..3].into(),
            Some('d') => format!("{:02}", date.day),
            Some('F') => date.to_string(),
            Some('m') => format!("{:02}", date.month),
            Some('Y') => format!("{:04}", date.year),
            Some('%') => "%".into(),
            other => {
                let unknown = printable(&other.map(String::from).unwrap_or_default());
                return Err(Failure::new(format!(
                    "unknown format `%{unknown}`\n  \
                     help: the formats are %a, %b, %d, %F, %m, %Y and %%"
                )));
            }
        };
    }
    Ok(text)
}
