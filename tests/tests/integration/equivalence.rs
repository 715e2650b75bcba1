use const_schedule::__private::compiled;
use const_schedule::{Dialect, Options, OwnedSchedule};
use schedule_core::engine::{Days, Form};
use schedule_tests::{parse, parse_with};

/// Text after `retime:` or `quartz:` is in that dialect.
fn read(text: &str) -> OwnedSchedule {
    let named = text
        .split_once(':')
        .and_then(|(name, rest)| Some((Dialect::from_name(name)?, rest)));
    let options = named
        .iter()
        .fold(Options::new().start_text("2030-01-07"), |options, named| {
            options.dialect(named.0)
        });
    parse_with(named.map_or(text, |named| named.1), &options)
}

/// The name of the table form, and all of the tables but the choice for repeated hours.
fn tables(schedule: &OwnedSchedule) -> (&'static str, String) {
    let tables = compiled(schedule).tables();
    let name = match tables.form {
        Form::Stride { .. } => "stride",
        Form::Groups([only]) => match only.days {
            Days::Every => "daily",
            Days::Weekly(_) => "weekly",
            Days::Calendar(calendar) if calendar.cycle.years() == 28 => "28 years",
            Days::Calendar(_) => "4 years",
            _ => "other",
        },
        _ => "other",
    };
    (
        name,
        format!("{tables:?}").replace("repeats: true", "repeats: false"),
    )
}

#[test]
fn every_spelling_of_a_set_has_the_same_tables() {
    let spellings: [(&str, &[&str]); 10] = [
        (
            "stride",
            &[
                "*/5 * * * *",
                "min(*%5)",
                "retime::0+[5]",
                "quartz:0 0/5 * ? * *",
                "{m(*%10)} {m(5%10)}",
            ],
        ),
        (
            "stride",
            &[
                "@weekly",
                "0 0 * * 7",
                "days(sun)",
                "(day sun)",
                "(week (day (nth 7)))",
                "retime:Su 0",
                "quartz:0 0 0 ? * 1",
            ],
        ),
        (
            "stride",
            &[
                "dates(2030/1/7%14)",
                "(day (nth (eq (mod n 14) 1)))",
                "(week (nth (eq (mod n 2) 1)) (day mon))",
                "retime:/+[14] 0 >=2030/1/7",
            ],
        ),
        (
            "weekly",
            &[
                "days(mon..fri) dates(2030/1/7%1)",
                "retime:M-F 0 >=2030/1/7",
                "(week (nth (gt n 0)) (day (nth (gt 6 n))))",
            ],
        ),
        (
            "daily",
            &[
                "0 9,17 * * *",
                "{h(9)} {h(17)}",
                "retime:9,17",
                "0 9-17/8 1-31 * MON",
            ],
        ),
        (
            "weekly",
            &[
                "0 0 * * 1-5",
                "days(!sat..sun) dom(1..-1)",
                "(day (not (or sat sun)))",
                "retime:M-F 0",
            ],
        ),
        (
            "4 years",
            &[
                "0 0 1 */3 *",
                "dates(1/1, 4/1, 7/1, 10/1)",
                "(year (month (nth (eq (mod n 3) 1)) (day (nth 1))))",
                "retime:1+[3]/1 0",
            ],
        ),
        (
            "4 years",
            &[
                "0 0 L * *",
                "dom(-1)",
                "retime:-1 0",
                "{dom(-1) days(mon)} {dom(-1) days(!mon)}",
            ],
        ),
        (
            "28 years",
            &[
                "0 0 * * MON#2",
                "dom(8..14) days(mon)",
                "(month (day (nth 2 mon)))",
                "retime:M+[2] 0",
                "quartz:0 0 0 8-14 * 2",
            ],
        ),
        (
            "28 years",
            &[
                "0 0 LW * *",
                "retime:M-F-[1] 0",
                "{dom(-1) days(mon..fri)} {dom(-3..-2) days(fri)}",
            ],
        ),
    ];
    for (form, texts) in spellings {
        let first = read(texts[0]);
        assert_eq!(tables(&first).0, form, "{first}");
        for other in texts.iter().map(|text| read(text)) {
            assert_eq!(other, first);
            assert_eq!(tables(&other), tables(&first), "{other}");
        }
    }
}

#[test]
fn cron_systemd_and_icalendar_give_the_same_tables() {
    let spellings = [
        ("stride", "*/15 * * * *", "*:0/15", "MINUTELY;INTERVAL=15"),
        ("daily", "0 9,17 * * *", "9,17:00", "DAILY;BYHOUR=9,17"),
        (
            "weekly",
            "30 9 * * MON-WED",
            "Mon..Wed 09:30",
            "WEEKLY;BYDAY=MO,TU,WE;BYHOUR=9;BYMINUTE=30",
        ),
        ("4 years", "0 0 L * *", "*-*~1", "MONTHLY;BYMONTHDAY=-1"),
        (
            "28 years",
            "0 0 * * MON#2",
            "Mon *-*-8..14",
            "MONTHLY;BYDAY=2MO",
        ),
    ];
    // A rule always has a start, so it is the calendar's. The dialects' own DST rules differ.
    let options = "{gap:shift, overlap:first}";
    for (form, cron, event, rule) in spellings {
        let cron = parse(&format!("TZ=Europe/Berlin {cron} {options}"));
        assert_eq!(tables(&cron).0, form, "{cron}");
        for other in [
            format!("OnCalendar={event} Europe/Berlin {options}"),
            format!("DTSTART;TZID=Europe/Berlin:00010101T000000 RRULE:FREQ={rule}"),
        ] {
            assert_eq!(parse(&other), cron);
            assert_eq!(tables(&parse(&other)), tables(&cron), "{other}");
        }
    }
}

#[test]
fn different_tables_can_mean_the_same() {
    for (a, b) in [
        (
            "{h(1) days(mon)} {h(1, 2) days(tue)}",
            "{h(1) days(mon, tue)} {h(2) days(tue)}",
        ),
        ("{h(1) days(mon)} {h(1..1) days(!mon)}", "hours(1)"),
        (
            "dom(1) dates(2030/1/1..2030/3/1)",
            "dates(2030/1/1, 2030/2/1, 2030/3/1)",
        ),
        (
            "0 0 1 * * {from:2030-01-02, until:2030-03-31}",
            "0 0 1 2,3 * {until:2030-03-31T23:59:59.999Z, from:2030-01-02}",
        ),
        (
            "TZ=Europe/Berlin 0 9-11 * * *",
            "TZ=Europe/Berlin 0 9,10,11 * * *",
        ),
        ("@every 2d", "dates(2030/1/9%2)"),
        ("@once 2030-01-01T01:00:00+01:00", "dates(2030/1/1)"),
        ("@daily {tag:a+b}", "@daily {tag:b+a}"),
        ("0 0 30 2 *", "hours(5, !5)"),
    ] {
        assert_eq!(read(a), read(b));
    }
}

#[test]
fn a_difference_anywhere_is_a_difference() {
    for (a, b) in [
        (
            "TZ=America/New_York 0 1-2 * * *",
            "TZ=America/New_York 0 1,2 * * *",
        ),
        (
            "TZ=America/New_York @every 2d",
            "TZ=America/New_York dates(2030/1/9%2)",
        ),
        ("TZ=UTC @daily", "@daily"),
        ("@daily {max:1}", "@daily"),
        ("@daily {tag:a}", "@daily {tag:b}"),
        ("@every 1h-2h", "@every 1h"),
        ("@daily", "dates(!2150/6/1)"),
        ("days(mon..fri)", "days(mon..fri) dates(!2150/6/1)"),
        ("dates(3/1, 1/1, 12/31)", "doy(60, 1, -1)"),
        ("0 0,12,23 * * *", "0 0,13,23 * * *"),
        (
            "@once 2030-01-01T00:00:00.001Z",
            "@once 2030-01-01T00:00:00.002Z",
        ),
    ] {
        assert_ne!(read(a), read(b));
    }
}

#[test]
fn canonical_text_is_tidy_and_parses_back() {
    for (text, canonical) in [
        (
            "  cron_tz=asia/seoul\t0 9  * * mon-fri{ until:2030-12-31 ,jitter: 90s}",
            "TZ=Asia/Seoul 0 9 * * MON-FRI {jitter:1m30s, until:2030-12-31}",
        ),
        (
            "@EVERY 90m-1500m {tag:b+a,window:1000ms,stagger:61s,max:03}",
            "@every 1h30m-1d1h {max:3, stagger:1m1s, tag:b+a, window:1s}",
        ),
        ("@once +20m", "@once 2030-01-07T00:20:00Z"),
        (
            "@once 2030-01-01t09:00:00.5-03:30 {from:2029-01-01T00:00}",
            "@once 2030-01-01T09:00:00.500-03:30 {from:2029-01-01T00:00:00}",
        ),
        (
            "; why\n(month ; which\n (day mon)) {max:1} ; the end",
            "(month (day mon)) {max:1}",
        ),
        ("hours( 9 )\n{ max : 2 }", "hours( 9 ) {max:2}"),
    ] {
        assert_eq!(read(text).to_string(), canonical);
        assert_eq!(read(canonical), read(text));
    }
    assert_eq!(parse("@Daily").to_string(), "@daily");
}
