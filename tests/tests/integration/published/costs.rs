use const_schedule::{Matcher, Options, OwnedSchedule};
use schedule_tests::parse;

use super::codes;

#[test]
fn untrusted_text_can_be_any_real_line_or_recipe() {
    let options = Options::new().untrusted();
    let real = include_str!("../../../real-lines.tsv")
        .lines()
        .filter(|line| !line.starts_with('#'));
    let real = real.filter_map(|line| line.split('\t').nth(2));
    let pages = [
        include_str!("../../../../docs/combining.md"),
        include_str!("../../../../docs/calendars.md"),
        include_str!("../../../../docs/time-zones.md"),
    ];
    let quoted = pages.iter().flat_map(|page| page.split(['"', '`']));
    let desk = "[TZ=Europe/London times(9:00..<17:00) days(mon..fri)] or [TZ=America/New_York times(9:00..<17:00) days(mon..fri)]";
    let valid: Vec<_> = real
        .chain(quoted)
        .chain([desk])
        .filter(|text| text.parse::<OwnedSchedule>().is_ok())
        .collect();
    let refused: Vec<_> = valid
        .iter()
        .filter(|text| OwnedSchedule::parse_with(text, &options).is_err())
        .collect();
    assert!(valid.len() > 100 && refused.is_empty(), "{refused:#?}");
}

#[test]
fn untrusted_text_that_is_long_or_costly_is_refused() {
    let options = Options::new().untrusted();
    assert_eq!(
        codes(&format!("dom(1{})", ",1".repeat(2048)), &options),
        ["E120"]
    );
    for text in [
        "DTSTART:20300101T000000 RRULE:FREQ=SECONDLY;INTERVAL=97;BYSECOND=0;COUNT=999999999",
        "retime[::+[97] >=2030] or * * * * * *",
        &["nyse_hours"; 200].join(" or "),
    ] {
        assert_eq!(codes(text, &options), ["E123"], "{text}");
    }
}

#[test]
fn a_large_count_ends_on_the_right_instance() {
    let schedule =
        parse("DTSTART:20300101T000000 RRULE:FREQ=SECONDLY;INTERVAL=97;BYSECOND=0;COUNT=500000");
    assert_eq!(
        schedule.previous(200_000_000_000),
        Some(1_893_456_000 + 499_999 * 97 * 60)
    );
}

#[test]
fn a_flood_of_errors_is_counted() {
    let error = format!("hours(25{})", ",25".repeat(19_999))
        .parse::<OwnedSchedule>()
        .unwrap_err();
    assert_eq!(
        error.errors()[20].message(),
        "there are 19980 more errors, from here on"
    );
    assert!(error.to_string().len() < 10_000);
}
