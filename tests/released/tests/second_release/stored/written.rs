//! The bytes that the release wrote, and the answers that it gave.

use super::{Stored, StoredSchedule};

pub const COMBINED: &[StoredSchedule] = &[
    StoredSchedule {
        serialized: Stored {
            json: r#""0 9 * * MON or 0 12 * * SAT except us_holidays {jitter:30s, max:10, tag:a+b}""#,
            postcard: b"L0 9 * * MON or 0 12 * * SAT except us_holidays {jitter:30s, max:10, tag:a+b}\x01\x04cron\x00",
        },
        standalone: "0 9 * * MON or 0 12 * * SAT except us_holidays {jitter:30s, max:10, tag:a+b}",
        canonical: "0 9 * * MON or 0 12 * * SAT except us_holidays {jitter:30s, max:10, tag:a+b}",
        dialect: "cron",
        year: 2024,
        first: &["2024-01-06T12:00:00Z", "2024-01-08T09:00:00Z", "2024-01-13T12:00:00Z", "2024-01-20T12:00:00Z"],
        count_in_year: 98,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""TZ=America/New_York 0 0 * * * * and nyse_hours""#,
            postcard: b".TZ=America/New_York 0 0 * * * * and nyse_hours\x01\x04cron\x00",
        },
        standalone: "TZ=America/New_York 0 0 * * * * and nyse_hours",
        canonical: "TZ=America/New_York 0 0 * * * * and nyse_hours",
        dialect: "cron",
        year: 2024,
        first: &["2024-01-02T15:00:00Z", "2024-01-02T16:00:00Z", "2024-01-02T17:00:00Z", "2024-01-02T18:00:00Z"],
        count_in_year: 1503,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""TZ=Europe/London 0 9 25 * * roll previous in [days(mon..fri) except dates(2030/4/3, 2030/12/24..2030/12/31)]""#,
            postcard: b"lTZ=Europe/London 0 9 25 * * roll previous in [days(mon..fri) except dates(2030/4/3, 2030/12/24..2030/12/31)]\x01\x04cron\x00",
        },
        standalone: "TZ=Europe/London 0 9 25 * * roll previous in [days(mon..fri) except dates(2030/4/3, 2030/12/24..2030/12/31)]",
        canonical: "TZ=Europe/London 0 9 25 * * roll previous in [days(mon..fri) except dates(2030/4/3, 2030/12/24..2030/12/31)]",
        dialect: "cron",
        year: 2024,
        first: &["2024-01-25T09:00:00Z", "2024-02-23T09:00:00Z", "2024-03-25T09:00:00Z", "2024-04-25T08:00:00Z"],
        count_in_year: 12,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""0 9 5 * * shift 2 in [days(mon..fri) except target_holidays]""#,
            postcard: b"<0 9 5 * * shift 2 in [days(mon..fri) except target_holidays]\x01\x04cron\x00",
        },
        standalone: "0 9 5 * * shift 2 in [days(mon..fri) except target_holidays]",
        canonical: "0 9 5 * * shift 2 in [days(mon..fri) except target_holidays]",
        dialect: "cron",
        year: 2024,
        first: &["2024-01-09T09:00:00Z", "2024-02-07T09:00:00Z", "2024-03-07T09:00:00Z", "2024-04-09T09:00:00Z"],
        count_in_year: 12,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""[0 18 * * MON-FRI except england_holidays] nth 1, -1""#,
            postcard: b"4[0 18 * * MON-FRI except england_holidays] nth 1, -1\x01\x04cron\x00",
        },
        standalone: "[0 18 * * MON-FRI except england_holidays] nth 1, -1",
        canonical: "[0 18 * * MON-FRI except england_holidays] nth 1, -1",
        dialect: "cron",
        year: 2024,
        first: &["2024-01-02T18:00:00Z", "2024-01-31T18:00:00Z", "2024-02-01T18:00:00Z", "2024-02-29T18:00:00Z"],
        count_in_year: 24,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""[0 9 * * * {until:2030-01-02}] or [0 8 * * * {from:2030-12-01}]""#,
            postcard: b"?[0 9 * * * {until:2030-01-02}] or [0 8 * * * {from:2030-12-01}]\x01\x04cron\x00",
        },
        standalone: "[0 9 * * * {until:2030-01-02}] or [0 8 * * * {from:2030-12-01}]",
        canonical: "[0 9 * * * {until:2030-01-02}] or [0 8 * * * {from:2030-12-01}]",
        dialect: "cron",
        year: 2030,
        first: &["2030-01-01T09:00:00Z", "2030-01-02T09:00:00Z", "2030-12-01T08:00:00Z", "2030-12-02T08:00:00Z"],
        count_in_year: 33,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""times(22:00..<6:00) days(fri) except easter(-2) except dates(2030/4/3, 2030/12/24..2030/12/31)""#,
            postcard: b"^times(22:00..<6:00) days(fri) except easter(-2) except dates(2030/4/3, 2030/12/24..2030/12/31)\x01\x08schyntax\x00",
        },
        standalone: "times(22:00..<6:00) days(fri) except easter(-2) except dates(2030/4/3, 2030/12/24..2030/12/31)",
        canonical: "times(22:00..<6:00) days(fri) except easter(-2) except dates(2030/4/3, 2030/12/24..2030/12/31)",
        dialect: "schyntax",
        year: 2030,
        first: &["2030-01-04T22:00:00Z", "2030-01-04T22:00:01Z", "2030-01-04T22:00:02Z", "2030-01-04T22:00:03Z"],
        count_in_year: 1461600,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""dates(2030/4/3, 2030/12/24..2030/12/31)""#,
            postcard: b"\'dates(2030/4/3, 2030/12/24..2030/12/31)\x01\x08schyntax\x00",
        },
        standalone: "dates(2030/4/3, 2030/12/24..2030/12/31)",
        canonical: "dates(2030/4/3, 2030/12/24..2030/12/31)",
        dialect: "schyntax",
        year: 2030,
        first: &["2030-04-03T00:00:00Z", "2030-12-24T00:00:00Z", "2030-12-25T00:00:00Z", "2030-12-26T00:00:00Z"],
        count_in_year: 9,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"quartz[0 0 9 ? * 2] or quartz[0 0 12 ? * 7] except dates(2030/4/3, 2030/12/24..2030/12/31)","dialect":"quartz","start":null}"#,
            postcard: b"Zquartz[0 0 9 ? * 2] or quartz[0 0 12 ? * 7] except dates(2030/4/3, 2030/12/24..2030/12/31)\x01\x06quartz\x00",
        },
        standalone: "quartz[0 0 9 ? * 2] or quartz[0 0 12 ? * 7] except dates(2030/4/3, 2030/12/24..2030/12/31)",
        canonical: "quartz[0 0 9 ? * 2] or quartz[0 0 12 ? * 7] except dates(2030/4/3, 2030/12/24..2030/12/31)",
        dialect: "quartz",
        year: 2030,
        first: &["2030-01-05T12:00:00Z", "2030-01-07T09:00:00Z", "2030-01-12T12:00:00Z", "2030-01-14T09:00:00Z"],
        count_in_year: 102,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"retime[M-F-[1] noon] or spring[0 0 9 1-7 * 1] or cron(0 6 ? * 1#2 *) or quartz[0 0 7 ? * 6L]","dialect":"retime","start":null}"#,
            postcard: b"\\retime[M-F-[1] noon] or spring[0 0 9 1-7 * 1] or cron(0 6 ? * 1#2 *) or quartz[0 0 7 ? * 6L]\x01\x06retime\x00",
        },
        standalone: "retime[M-F-[1] noon] or spring[0 0 9 1-7 * 1] or cron(0 6 ? * 1#2 *) or quartz[0 0 7 ? * 6L]",
        canonical: "retime[M-F-[1] noon] or spring[0 0 9 1-7 * 1] or cron(0 6 ? * 1#2 *) or quartz[0 0 7 ? * 6L]",
        dialect: "retime",
        year: 2030,
        first: &["2030-01-07T09:00:00Z", "2030-01-13T06:00:00Z", "2030-01-25T07:00:00Z", "2030-01-31T12:00:00Z"],
        count_in_year: 48,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00 or [BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT] except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]","dialect":"systemd","start":null}"#,
            postcard: b"\xdb\x02TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00 or [BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT] except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]\x01\x07systemd\x00",
        },
        standalone: "TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00 or [BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT] except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]",
        canonical: "TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00 or [BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT] except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]",
        dialect: "systemd",
        year: 2024,
        first: &["2024-01-01T01:30:00Z", "2024-01-02T01:30:00Z", "2024-01-03T01:30:00Z", "2024-01-04T01:30:00Z"],
        count_in_year: 314,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=Asia/Tokyo quartz[0 0 9 ? * 2] and [(day (nth (eq (mod n 14) 1))) {start:2030-01-07T00:00:00Z}]","dialect":"quartz","start":null}"#,
            postcard: b"bTZ=Asia/Tokyo quartz[0 0 9 ? * 2] and [(day (nth (eq (mod n 14) 1))) {start:2030-01-07T00:00:00Z}]\x01\x06quartz\x00",
        },
        standalone: "TZ=Asia/Tokyo quartz[0 0 9 ? * 2] and [(day (nth (eq (mod n 14) 1))) {start:2030-01-07T00:00:00Z}]",
        canonical: "TZ=Asia/Tokyo quartz[0 0 9 ? * 2] and [(day (nth (eq (mod n 14) 1))) {start:2030-01-07T00:00:00Z}]",
        dialect: "quartz",
        year: 2030,
        first: &["2030-01-07T00:00:00Z", "2030-01-21T00:00:00Z", "2030-02-04T00:00:00Z", "2030-02-18T00:00:00Z"],
        count_in_year: 26,
    },
];

pub const SYSTEMD: &[StoredSchedule] = &[
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30","dialect":"systemd","start":null}"#,
            postcard: b"*TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30\x01\x07systemd\x00",
        },
        standalone: "TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30",
        canonical: "TZ=Europe/Berlin OnCalendar=Mon..Fri 02:30",
        dialect: "systemd",
        year: 2024,
        first: &["2024-01-01T01:30:00Z", "2024-01-02T01:30:00Z", "2024-01-03T01:30:00Z", "2024-01-04T01:30:00Z"],
        count_in_year: 262,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"OnCalendar=Sat *-*-1..7 18:00","dialect":"systemd","start":null}"#,
            postcard: b"\x1dOnCalendar=Sat *-*-1..7 18:00\x01\x07systemd\x00",
        },
        standalone: "OnCalendar=Sat *-*-1..7 18:00",
        canonical: "OnCalendar=Sat *-*-1..7 18:00",
        dialect: "systemd",
        year: 2030,
        first: &["2030-01-05T18:00:00Z", "2030-02-02T18:00:00Z", "2030-03-02T18:00:00Z", "2030-04-06T18:00:00Z"],
        count_in_year: 12,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"OnCalendar=quarterly {stagger:5m}","dialect":"systemd","start":null}"#,
            postcard: b"!OnCalendar=quarterly {stagger:5m}\x01\x07systemd\x00",
        },
        standalone: "OnCalendar=quarterly {stagger:5m}",
        canonical: "OnCalendar=quarterly {stagger:5m}",
        dialect: "systemd",
        year: 2030,
        first: &["2030-01-01T00:00:00Z", "2030-04-01T00:00:00Z", "2030-07-01T00:00:00Z", "2030-10-01T00:00:00Z"],
        count_in_year: 4,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"OnCalendar=2030-02~7/2 9..17/4:00:30","dialect":"systemd","start":null}"#,
            postcard: b"$OnCalendar=2030-02~7/2 9..17/4:00:30\x01\x07systemd\x00",
        },
        standalone: "OnCalendar=2030-02~7/2 9..17/4:00:30",
        canonical: "OnCalendar=2030-02~7/2 9..17/4:00:30",
        dialect: "systemd",
        year: 2030,
        first: &["2030-02-22T09:00:30Z", "2030-02-22T13:00:30Z", "2030-02-22T17:00:30Z", "2030-02-24T09:00:30Z"],
        count_in_year: 12,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00","dialect":"systemd","start":null}"#,
            postcard: b".OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00\x01\x07systemd\x00",
        },
        standalone: "OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00",
        canonical: "OnCalendar=Mon..Fri 02:30 OnCalendar=Sun 04:00",
        dialect: "systemd",
        year: 2030,
        first: &["2030-01-01T02:30:00Z", "2030-01-02T02:30:00Z", "2030-01-03T02:30:00Z", "2030-01-04T02:30:00Z"],
        count_in_year: 313,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=America/New_York OnCalendar=02:30","dialect":"systemd","start":null}"#,
            postcard: b"$TZ=America/New_York OnCalendar=02:30\x01\x07systemd\x00",
        },
        standalone: "TZ=America/New_York OnCalendar=02:30",
        canonical: "TZ=America/New_York OnCalendar=02:30",
        dialect: "systemd",
        year: 2024,
        first: &["2024-01-01T07:30:00Z", "2024-01-02T07:30:00Z", "2024-01-03T07:30:00Z", "2024-01-04T07:30:00Z"],
        count_in_year: 365,
    },
];

pub const ICALENDAR: &[StoredSchedule] = &[
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=Europe/Berlin DTSTART:20300108T100000 RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=TU EXDATE:20300205T100000","dialect":"rrule","start":null}"#,
            postcard: b"eTZ=Europe/Berlin DTSTART:20300108T100000 RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=TU EXDATE:20300205T100000\x01\x05rrule\x00",
        },
        standalone: "TZ=Europe/Berlin DTSTART:20300108T100000 RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=TU EXDATE:20300205T100000",
        canonical: "TZ=Europe/Berlin DTSTART:20300108T100000 RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=TU EXDATE:20300205T100000",
        dialect: "rrule",
        year: 2030,
        first: &["2030-01-08T09:00:00Z", "2030-01-22T09:00:00Z", "2030-02-19T09:00:00Z", "2030-03-05T09:00:00Z"],
        count_in_year: 25,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"RRULE:FREQ=MONTHLY;COUNT=6;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1","dialect":"rrule","start":"2030-01-31T00:00:00Z"}"#,
            postcard: b";RRULE:FREQ=MONTHLY;COUNT=6;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1\x01\x05rrule\x01\x142030-01-31T00:00:00Z",
        },
        standalone: "RRULE:FREQ=MONTHLY;COUNT=6;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1 {start:2030-01-31T00:00:00Z}",
        canonical: "RRULE:FREQ=MONTHLY;COUNT=6;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1",
        dialect: "rrule",
        year: 2030,
        first: &["2030-01-31T00:00:00Z", "2030-02-28T00:00:00Z", "2030-03-29T00:00:00Z", "2030-04-30T00:00:00Z"],
        count_in_year: 6,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=UTC DTSTART:20300101T090000Z RRULE:FREQ=HOURLY;INTERVAL=5;UNTIL=20300201T000000Z RDATE:20300101T100000Z","dialect":"rrule","start":null}"#,
            postcard: b"jTZ=UTC DTSTART:20300101T090000Z RRULE:FREQ=HOURLY;INTERVAL=5;UNTIL=20300201T000000Z RDATE:20300101T100000Z\x01\x05rrule\x00",
        },
        standalone: "TZ=UTC DTSTART:20300101T090000Z RRULE:FREQ=HOURLY;INTERVAL=5;UNTIL=20300201T000000Z RDATE:20300101T100000Z",
        canonical: "TZ=UTC DTSTART:20300101T090000Z RRULE:FREQ=HOURLY;INTERVAL=5;UNTIL=20300201T000000Z RDATE:20300101T100000Z",
        dialect: "rrule",
        year: 2030,
        first: &["2030-01-01T09:00:00Z", "2030-01-01T10:00:00Z", "2030-01-01T14:00:00Z", "2030-01-01T19:00:00Z"],
        count_in_year: 149,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=Europe/Berlin BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT","dialect":"rrule","start":null}"#,
            postcard: b"\xe8\x01TZ=Europe/Berlin BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT\x01\x05rrule\x00",
        },
        standalone: "TZ=Europe/Berlin BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT",
        canonical: "TZ=Europe/Berlin BEGIN:VEVENT DTSTART:20300108T100000 DURATION:PT1H RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=6;BYDAY=TU EXDATE:20300205T100000 EXDATE:20300122T100000 END:VEVENT BEGIN:VEVENT DTSTART:20300123T140000 DURATION:PT1H END:VEVENT",
        dialect: "rrule",
        year: 2030,
        first: &["2030-01-08T09:00:00Z", "2030-01-23T13:00:00Z", "2030-02-19T09:00:00Z", "2030-03-05T09:00:00Z"],
        count_in_year: 5,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819","dialect":"rrule","start":null}"#,
            postcard: b"5DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819\x01\x05rrule\x00",
        },
        standalone: "DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819",
        canonical: "DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819",
        dialect: "rrule",
        year: 2030,
        first: &["2030-08-05T00:00:00Z"],
        count_in_year: 1,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""0 6 * * MON-FRI except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]""#,
            postcard: b"N0 6 * * MON-FRI except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]\x01\x04cron\x00",
        },
        standalone: "0 6 * * MON-FRI except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]",
        canonical: "0 6 * * MON-FRI except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]",
        dialect: "cron",
        year: 2030,
        first: &["2030-01-01T06:00:00Z", "2030-01-02T06:00:00Z", "2030-01-03T06:00:00Z", "2030-01-04T06:00:00Z"],
        count_in_year: 251,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"TZ=Asia/Tokyo RRULE:FREQ=DAILY;INTERVAL=10","dialect":"rrule","start":"2030-01-06T15:00:00Z"}"#,
            postcard: b"*TZ=Asia/Tokyo RRULE:FREQ=DAILY;INTERVAL=10\x01\x05rrule\x01\x142030-01-06T15:00:00Z",
        },
        standalone: "TZ=Asia/Tokyo RRULE:FREQ=DAILY;INTERVAL=10 {start:2030-01-06T15:00:00Z}",
        canonical: "TZ=Asia/Tokyo RRULE:FREQ=DAILY;INTERVAL=10",
        dialect: "rrule",
        year: 2030,
        first: &["2030-01-06T15:00:00Z", "2030-01-16T15:00:00Z", "2030-01-26T15:00:00Z", "2030-02-05T15:00:00Z"],
        count_in_year: 36,
    },
];

pub const OTHERS: &[StoredSchedule] = &[
    StoredSchedule {
        serialized: Stored {
            json: r#""times(9:00..17:00%90m) months(nov..mar) years(2030..)""#,
            postcard: b"5times(9:00..17:00%90m) months(nov..mar) years(2030..)\x01\x08schyntax\x00",
        },
        standalone: "times(9:00..17:00%90m) months(nov..mar) years(2030..)",
        canonical: "times(9:00..17:00%90m) months(nov..mar) years(2030..)",
        dialect: "schyntax",
        year: 2030,
        first: &["2030-01-01T09:00:00Z", "2030-01-01T10:30:00Z", "2030-01-01T12:00:00Z", "2030-01-01T13:30:00Z"],
        count_in_year: 906,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#""TZ=America/New_York 30 1,2 * * * {gap:skip, overlap:both}""#,
            postcard: b"9TZ=America/New_York 30 1,2 * * * {gap:skip, overlap:both}\x01\x04cron\x00",
        },
        standalone: "TZ=America/New_York 30 1,2 * * * {gap:skip, overlap:both}",
        canonical: "TZ=America/New_York 30 1,2 * * * {gap:skip, overlap:both}",
        dialect: "cron",
        year: 2024,
        first: &["2024-01-01T06:30:00Z", "2024-01-01T07:30:00Z", "2024-01-02T06:30:00Z", "2024-01-02T07:30:00Z"],
        count_in_year: 732,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"0 15 10 LW-2 * ?","dialect":"quartz","start":null}"#,
            postcard: b"\x100 15 10 LW-2 * ?\x01\x06quartz\x00",
        },
        standalone: "quartz[0 15 10 LW-2 * ?]",
        canonical: "0 15 10 LW-2 * ?",
        dialect: "quartz",
        year: 2030,
        first: &["2030-01-29T10:15:00Z", "2030-02-26T10:15:00Z", "2030-03-27T10:15:00Z", "2030-04-28T10:15:00Z"],
        count_in_year: 12,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"0 0 9 1-7 * 1","dialect":"spring","start":null}"#,
            postcard: b"\r0 0 9 1-7 * 1\x01\x06spring\x00",
        },
        standalone: "spring[0 0 9 1-7 * 1]",
        canonical: "0 0 9 1-7 * 1",
        dialect: "spring",
        year: 2030,
        first: &["2030-01-07T09:00:00Z", "2030-02-04T09:00:00Z", "2030-03-04T09:00:00Z", "2030-04-01T09:00:00Z"],
        count_in_year: 12,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"cron(0 9 ? * 2 *)","dialect":"aws","start":null}"#,
            postcard: b"\x11cron(0 9 ? * 2 *)\x01\x03aws\x00",
        },
        standalone: "cron(0 9 ? * 2 *)",
        canonical: "cron(0 9 ? * 2 *)",
        dialect: "aws",
        year: 2030,
        first: &["2030-01-07T09:00:00Z", "2030-01-14T09:00:00Z", "2030-01-21T09:00:00Z", "2030-01-28T09:00:00Z"],
        count_in_year: 52,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"at(2030-06-01T09:00:00)","dialect":"aws","start":null}"#,
            postcard: b"\x17at(2030-06-01T09:00:00)\x01\x03aws\x00",
        },
        standalone: "at(2030-06-01T09:00:00)",
        canonical: "at(2030-06-01T09:00:00)",
        dialect: "aws",
        year: 2030,
        first: &["2030-06-01T09:00:00Z"],
        count_in_year: 1,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"rate(5 hours)","dialect":"aws","start":"2030-01-01T00:20:00Z"}"#,
            postcard: b"\rrate(5 hours)\x01\x03aws\x01\x142030-01-01T00:20:00Z",
        },
        standalone: "rate(5 hours) {start:2030-01-01T00:20:00Z}",
        canonical: "rate(5 hours)",
        dialect: "aws",
        year: 2030,
        first: &["2030-01-01T05:20:00Z", "2030-01-01T10:20:00Z", "2030-01-01T15:20:00Z", "2030-01-01T20:20:00Z"],
        count_in_year: 1751,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"@every 1h30m {max:3}","dialect":"cron","start":"2030-01-01T00:00:01Z"}"#,
            postcard: b"\x14@every 1h30m {max:3}\x01\x04cron\x01\x142030-01-01T00:00:01Z",
        },
        standalone: "@every 1h30m {max:3, start:2030-01-01T00:00:01Z}",
        canonical: "@every 1h30m {max:3}",
        dialect: "cron",
        year: 2030,
        first: &["2030-01-01T01:30:01Z", "2030-01-01T03:00:01Z", "2030-01-01T04:30:01Z", "2030-01-01T06:00:01Z"],
        count_in_year: 5839,
    },
    StoredSchedule {
        serialized: Stored {
            json: r#"{"expression":"(day (nth (eq (mod n 14) 1)))","dialect":"guira","start":"2029-12-24T00:00:00Z"}"#,
            postcard: b"\x1d(day (nth (eq (mod n 14) 1)))\x01\x05guira\x01\x142029-12-24T00:00:00Z",
        },
        standalone: "(day (nth (eq (mod n 14) 1))) {start:2029-12-24T00:00:00Z}",
        canonical: "(day (nth (eq (mod n 14) 1)))",
        dialect: "guira",
        year: 2030,
        first: &["2030-01-07T00:00:00Z", "2030-01-21T00:00:00Z", "2030-02-04T00:00:00Z", "2030-02-18T00:00:00Z"],
        count_in_year: 26,
    },
];

/// Each with the number of its occurrences in 2030.
pub const DEFINITIONS: &[(Stored, u64)] = &[
    (Stored {
        json: r#"{"id":"payday","expression":"0 9 25 * * roll previous in [days(mon..fri) except dates(2030/4/3, 2030/12/24..2030/12/31)]","enabled":true,"metadata":{}}"#,
        postcard: b"\x04\x02id\x06payday\nexpression[0 9 25 * * roll previous in [days(mon..fri) except dates(2030/4/3, 2030/12/24..2030/12/31)]\x07enabled\x01\x08metadata\x00",
    }, 12),
    (Stored {
        json: r#"{"id":"weekly","expression":"quartz[0 0 9 ? * 3] except dates(2030/4/3, 2030/12/24..2030/12/31)","enabled":true,"metadata":{}}"#,
        postcard: b"\x04\x02id\x06weekly\nexpressionBquartz[0 0 9 ? * 3] except dates(2030/4/3, 2030/12/24..2030/12/31)\x07enabled\x01\x08metadata\x00",
    }, 51),
    (Stored {
        json: r#"{"id":"shifts","expression":"0 6 * * MON-FRI except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]","enabled":true,"metadata":{}}"#,
        postcard: b"\x04\x02id\x06shifts\nexpressionN0 6 * * MON-FRI except [DTSTART;VALUE=DATE:20300805 DTEND;VALUE=DATE:20300819]\x07enabled\x01\x08metadata\x00",
    }, 251),
    (Stored {
        json: r#"{"id":"timer","expression":"Sun 04:00","dialect":"systemd","enabled":false,"metadata":{"owner":"Zoë"}}"#,
        postcard: b"\x05\x02id\x05timer\nexpression\tSun 04:00\x07dialect\x07systemd\x07enabled\x00\x08metadata\x01\x05owner\x04Zo\xc3\xab",
    }, 52),
    (Stored {
        json: r#"{"id":"review","expression":"DTSTART:20300108T100000Z\r\nRRULE:FREQ=WEEKLY;INTERVAL=2","dialect":"rrule","enabled":true,"metadata":{}}"#,
        postcard: b"\x05\x02id\x06review\nexpression6DTSTART:20300108T100000Z\r\nRRULE:FREQ=WEEKLY;INTERVAL=2\x07dialect\x05rrule\x07enabled\x01\x08metadata\x00",
    }, 26),
    (Stored {
        json: r#"{"id":"spring","expression":"0 0 9 1-7 * 1","dialect":"spring","enabled":true,"metadata":{}}"#,
        postcard: b"\x05\x02id\x06spring\nexpression\r0 0 9 1-7 * 1\x07dialect\x06spring\x07enabled\x01\x08metadata\x00",
    }, 12),
    (Stored {
        json: r#"{"id":"aws","expression":"cron(0 9 ? * 2 *)","dialect":"aws","enabled":true,"metadata":{}}"#,
        postcard: b"\x05\x02id\x03aws\nexpression\x11cron(0 9 ? * 2 *)\x07dialect\x03aws\x07enabled\x01\x08metadata\x00",
    }, 52),
];

pub const STATE_AFTER_A_RUN: Stored = Stored {
    json: r#"{"version":1,"runs":1,"start":null,"handled_until":1893459600000,"last_due":1893459600000,"next_scheduled":1893463200000,"next_due":1893463200000}"#,
    postcard: b"\x01\x01\x00\x01\x80\x8a\xe5\xaf\x9bn\x01\x80\x8a\xe5\xaf\x9bn\x01\x80\xc4\x9c\xb3\x9bn\x01\x80\xc4\x9c\xb3\x9bn",
};

pub const STATE_PAUSED: Stored = Stored {
    json: r#"{"version":1,"runs":1,"start":null,"handled_until":1893459600000,"last_due":1893459600000,"next_scheduled":253402300800000,"next_due":253402300800000}"#,
    postcard: b"\x01\x01\x00\x01\x80\x8a\xe5\xaf\x9bn\x01\x80\x8a\xe5\xaf\x9bn\x01\x80\xf0\xfe\xa1\xfa\x9ds\x01\x80\xf0\xfe\xa1\xfa\x9ds",
};

pub const STATE_FINISHED: Stored = Stored {
    json: r#"{"version":1,"runs":1,"start":null,"handled_until":1893459600000,"last_due":1893459600000,"next_scheduled":253402300800000,"next_due":253402300800000}"#,
    postcard: b"\x01\x01\x00\x01\x80\x8a\xe5\xaf\x9bn\x01\x80\x8a\xe5\xaf\x9bn\x01\x80\xf0\xfe\xa1\xfa\x9ds\x01\x80\xf0\xfe\xa1\xfa\x9ds",
};

/// Each job's id and record.
pub const RECORDS: &[(&str, &str)] = &[
    ("Tenant:42/Zoë's \"report\"\n", "version=1 runs=2 start=- handled_until=1893463200000 last_due=1893463200000 next_scheduled=1893466800000 next_due=1893466800000 writer=c3401ae9af6163ea check=1c9514768cf667f8"),
    ("finished", "version=1 runs=1 start=- handled_until=1893459600000 last_due=1893459600000 next_scheduled=253402300800000 next_due=253402300800000 writer=8b350fde657c6855 check=521ce2078bdd0aa8"),
    ("guira", "version=1 runs=0 start=1893456600000 handled_until=1893456599999 last_due=- next_scheduled=1893715200000 next_due=1893715200000 writer=170cefb8aa68440e check=eaf7c0f2ff036c3c"),
    ("guira-parsed", "version=1 runs=0 start=1893456600000 handled_until=1893456599999 last_due=- next_scheduled=1893715200000 next_due=1893715200000 writer=7be5634dc64810c0 check=370fae27e34ca078"),
    ("interval", "version=1 runs=2 start=1893456600000 handled_until=1893462600000 last_due=1893462600000 next_scheduled=1893465600000 next_due=1893465600000 writer=278c69027c4fcd7e check=83a4cf5c315327c8"),
    ("jitter", "version=1 runs=0 start=- handled_until=1893456599999 last_due=- next_scheduled=1893801600000 next_due=1893821155149 writer=b5ba0c942dc5e1d0 check=e926df35420837f7"),
    ("longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong", "version=1 runs=0 start=- handled_until=1893456599999 last_due=- next_scheduled=1893542400000 next_due=1893542400000 writer=1da0e9673b3873d9 check=fa4debf98e93770a"),
    ("waiting", "version=1 runs=0 start=- handled_until=1893456599999 last_due=- next_scheduled=1893488400000 next_due=1893488400000 writer=69fd81fabc8d1c59 check=6494912fb1a94af2"),
];

pub const JITTER_DUE_IN_RECORDS: u64 = 1893821155149;
pub const JITTER_DUE_IN_FOLDER: u64 = 1893802347808;
#[cfg(feature = "postgres")]
pub const JITTER_DUE_IN_TABLE: u64 = 1893805504805;
