//! The values that were stored, in the order of their stored forms.

use const_schedule::{Dialect, Options, OwnedSchedule, TriggerDefinition, schedule};

const NAMES: [(&str, &str); 5] = [
    ("closed", include_str!("../input/closed.csv")),
    ("workdays", "days(mon..fri) except closed"),
    ("shutdown", include_str!("../input/shutdown.ics")),
    ("meetings", include_str!("../input/meetings.ics")),
    ("backup", include_str!("../input/backup.timer")),
];

fn parse_with(text: &str, options: Options) -> OwnedSchedule {
    let options = NAMES.into_iter().fold(options, |options, (name, text)| options.define(name, text));
    OwnedSchedule::parse_with(text, &options).unwrap()
}

fn parse(text: &str) -> OwnedSchedule {
    parse_with(text, Options::new())
}

schedule! {
    struct Mondays = "0 0 9 ? * 2", dialect = quartz, tz = "Asia/Tokyo";
    struct Sprints = "(day (nth (eq (mod n 14) 1)))", start = "2030-01-07";
    struct Planning = "Mondays and Sprints";
}

pub fn combined() -> Vec<OwnedSchedule> {
    vec![
        parse("0 9 * * mon or 0 12 * * sat except us_holidays {jitter:30s, max:10, tag:a+b}"),
        parse("0 0 * * * * and nyse_hours"),
        parse_with("0 9 25 * * roll previous in workdays", Options::new().tz("Europe/London")),
        parse("0 9 5 * * shift 2 in [days(mon..fri) except target_holidays]"),
        parse("[0 18 * * MON-FRI except england_holidays] nth 1, -1"),
        parse("[0 9 * * * {until:2030-01-02}] or [0 8 * * * {from:2030-12-01}]"),
        parse("times(22:00..<6:00) days(fri) except easter(-2) except closed"),
        parse("closed"),
        parse_with("0 0 9 ? * 2 or 0 0 12 ? * 7 except closed", Options::new().dialect(Dialect::Quartz)),
        parse("retime[M-F-[1] noon] or spring[0 0 9 1-7 * 1] or cron(0 6 ? * 1#2 *) or quartz[0 0 7 ? * 6L]"),
        parse("backup or meetings except shutdown"),
        Planning::SCHEDULE.into(),
    ]
}

pub fn systemd() -> Vec<OwnedSchedule> {
    vec![
        parse("OnCalendar=Mon..Fri 02:30 Europe/Berlin"),
        parse_with("Sat *-*-1..7 18:00", Options::new().dialect(Dialect::Systemd)),
        parse("systemd[quarterly] {stagger:5m}"),
        parse("OnCalendar=2030-02~7/2 9..17/4:00:30"),
        parse(include_str!("../input/backup.timer")),
        schedule!("02:30", dialect = systemd, tz = "America/New_York").into(),
    ]
}

pub fn icalendar() -> Vec<OwnedSchedule> {
    vec![
        parse("DTSTART;TZID=Europe/Berlin:20300108T100000\nRRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=TU\nEXDATE;TZID=Europe/Berlin:20300205T100000"),
        parse_with("FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=6", Options::new().start_text("2030-01-31")),
        parse("DTSTART:20300101T090000Z\nRRULE:FREQ=HOURLY;INTERVAL=5;UNTIL=20300201T000000Z\nRDATE:20300101T100000Z"),
        parse(include_str!("../input/meetings.ics")),
        parse(include_str!("../input/shutdown.ics")),
        parse("0 6 * * MON-FRI except shutdown"),
        schedule!("FREQ=DAILY;INTERVAL=10", tz = "Asia/Tokyo", start = "2030-01-07").into(),
    ]
}

/// New forms of the dialects that the first release had, and cron's new relatives.
pub fn others() -> Vec<OwnedSchedule> {
    vec![
        parse("times(9:00..17:00%90m) months(nov..mar) years(2030..)"),
        parse("30 1,2 * * * America/New_York {gap:skip, overlap:both}"),
        parse("quartz[0 15 10 LW-2 * ?]"),
        parse("spring[0 0 9 1-7 * 1]"),
        parse("cron(0 9 ? * 2 *)"),
        parse("at(2030-06-01T09:00:00)"),
        parse("rate(5 hours) {start:2030-01-01T00:20:00Z}"),
        schedule!("@every 1.5h {max:3}").starting_at(crate::NEW_YEAR + 1).into(),
        schedule!("(day (nth (eq (mod n 14) 1)))", start = "2029-12-24").into(),
    ]
}

pub fn definitions() -> Vec<TriggerDefinition> {
    let new = |id, expression| TriggerDefinition::new(id, expression).unwrap();
    vec![
        new("payday", "0 9 25 * * roll previous in workdays").with_names(NAMES).unwrap(),
        new("weekly", "0 0 9 ? * 3 except closed").with_dialect(Dialect::Quartz).with_names(NAMES).unwrap(),
        new("shifts", "0 6 * * MON-FRI except shutdown").with_names(NAMES).unwrap(),
        new("timer", "Sun 04:00").with_dialect(Dialect::Systemd).with_enabled(false).with_metadata("owner", "Zoë"),
        new("review", "DTSTART:20300108T100000Z\r\nRRULE:FREQ=WEEKLY;INTERVAL=2").with_dialect(Dialect::Rrule),
        new("spring", "0 0 9 1-7 * 1").with_dialect(Dialect::Spring),
        new("aws", "cron(0 9 ? * 2 *)").with_dialect(Dialect::Aws),
    ]
}
