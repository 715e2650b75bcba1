//! Events on one line, with nothing that is not about time.
//!
//! A time with no `Z` is in the schedule's zone, which stands before this text.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::bit_ops::ones;
use schedule_engine::civil::Date;
use schedule_engine::{SECONDS_PER_DAY, TimeOfDay};
use schedule_model::{End, Event, Instance, Length, Moment, Rule, Skip, Weekday};

use super::rule::{FREQUENCIES, WEEKDAYS};

pub(super) fn text(events: &[Event]) -> String {
    match events {
        [] => "BEGIN:VCALENDAR END:VCALENDAR".into(),
        [only] => event(only),
        _ => {
            let wrapped = |own| format!("BEGIN:VEVENT {} END:VEVENT", event(own));
            events.iter().map(wrapped).collect::<Vec<_>>().join(" ")
        }
    }
}

fn event(event: &Event) -> String {
    let mut all = Vec::new();
    all.extend(event.start.map(|start| dated("DTSTART", start)));
    match event.end {
        End::Unsaid => {}
        End::At(end) => all.push(dated("DTEND", end)),
        End::After(length) => all.push(format!("DURATION:{}", duration(length))),
    }
    all.extend(event.rules.iter().map(|own| format!("RRULE:{}", rule(own))));
    all.extend(
        event
            .removed_rules
            .iter()
            .map(|own| format!("EXRULE:{}", rule(own))),
    );
    for &Instance { start, end } in &event.added {
        all.push(match end {
            End::Unsaid => dated("RDATE", start),
            End::At(end) => format!("RDATE;VALUE=PERIOD:{}/{}", moment(start), moment(end)),
            End::After(length) => {
                format!("RDATE;VALUE=PERIOD:{}/{}", moment(start), duration(length))
            }
        });
    }
    all.extend(
        event
            .removed
            .iter()
            .map(|&removed| dated("EXDATE", removed)),
    );
    all.join(" ")
}

fn dated(name: &str, value: Moment) -> String {
    let kind = if value.date_only { ";VALUE=DATE" } else { "" };
    format!("{name}{kind}:{}", moment(value))
}

fn moment(moment: Moment) -> String {
    let wall = moment.wall.rounded_down().split();
    let Date { year, month, day } = Date::of(wall.day);
    let [hour, minute, second] = TimeOfDay::of(wall.second).fields();
    let mut text = format!("{year:04}{month:02}{day:02}");
    if !moment.date_only {
        let utc = if moment.offset.is_some() { "Z" } else { "" };
        text += &format!("T{hour:02}{minute:02}{second:02}{utc}");
    }
    text
}

fn duration(Length { on_clock, elapsed }: Length) -> String {
    let day = u64::from(SECONDS_PER_DAY);
    // No more days can be read back, and they leave the calendar just as well.
    let days = (on_clock / day).min(u32::MAX.into());
    let (hour, minute, second) = (
        (elapsed / 3600).min(u32::MAX.into()),
        elapsed / 60 % 60,
        elapsed % 60,
    );
    let time = match (hour, minute, second) {
        (0, 0, 0) => return format!("P{days}D"),
        (_, 0, 0) => format!("T{hour}H"),
        (0, _, 0) => format!("T{minute}M"),
        (_, _, 0) => format!("T{hour}H{minute}M"),
        _ => format!("T{hour}H{minute}M{second}S"),
    };
    match days {
        0 => format!("P{time}"),
        _ => format!("P{days}D{time}"),
    }
}

fn rule(rule: &Rule) -> String {
    let [hours, minutes, seconds] = rule.time_fields.map(|field| list(ones(field.unwrap_or(0))));
    let weekday = |&Weekday { ordinal, day }| match ordinal {
        0 => WEEKDAYS[day as usize].into(),
        _ => format!("{ordinal}{}", WEEKDAYS[day as usize]),
    };
    let skip = rule.skip.map(|skip| match skip {
        Skip::Backward => "BACKWARD",
        Skip::Forward => "FORWARD",
    });
    let parts = [
        ("RSCALE", list(skip.map(|_| "GREGORIAN"))),
        ("FREQ", FREQUENCIES[rule.frequency as usize].0.into()),
        (
            "INTERVAL",
            list(Some(rule.interval).filter(|&interval| interval > 1)),
        ),
        ("COUNT", list(rule.count)),
        ("UNTIL", list(rule.until.map(moment))),
        (
            "BYMONTH",
            list(rule.months.iter().flat_map(|months| months.iter())),
        ),
        ("BYWEEKNO", list(&rule.week_numbers)),
        ("BYYEARDAY", list(&rule.year_days)),
        ("BYMONTHDAY", list(&rule.month_days)),
        ("BYDAY", list(rule.weekdays.iter().map(weekday))),
        ("BYHOUR", hours),
        ("BYMINUTE", minutes),
        ("BYSECOND", seconds),
        ("BYSETPOS", list(&rule.positions)),
        ("SKIP", list(skip)),
        (
            "WKST",
            list((rule.week_start != 0).then(|| WEEKDAYS[rule.week_start as usize])),
        ),
    ];
    let given = parts.iter().filter(|(_, value)| !value.is_empty());
    let given: Vec<_> = given
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    given.join(";")
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(",")
}
