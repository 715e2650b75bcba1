//! Names, zone data, text that stands alone and diagnostics, at run time.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;

use const_schedule::{
    Dialect, Matcher, Options, OwnedSchedule, ParseError, TZDB_VERSION, TriggerDefinition,
    ZoneData, schedule,
};

use crate::{HOUR, NEW_YEAR, at};

#[test]
fn a_name_stands_for_its_last_definition() -> Result<(), ParseError> {
    let options = Options::new()
        .define("closed", "2030-12-23")
        .define(String::from("closed"), String::from("2030-12-24 Christmas Eve\n2030-12-31"));
    let report = OwnedSchedule::parse_with("0 9 * * * except closed", &options)?;
    assert!(report.fires_on(2030, 12, 23) && !report.fires_on(2030, 12, 24));
    assert_eq!(report.to_string().parse::<OwnedSchedule>()?, report);
    Ok(())
}

#[test]
fn a_list_of_dates_is_in_any_documented_form() -> Result<(), ParseError> {
    for list in [
        "2030-12-25", "2030/12/25", "20301225", "2030年12月25日", "25.12.2030", "25/12/2030",
        "12/25/2030", "25 Dec 2030", "25-DEC-2030", "Wednesday, December 25th, 2030",
        "2030-12-25T00:00:00Z", "2030-12-25..2030-12-25", "start,end\n2030-12-25,2030-12-25",
        "sep=;\n# Closures\nDate;Reason\n\n2030-12-25;Christmas",
    ] {
        let options = Options::new().define("closed", list);
        let closed = OwnedSchedule::parse_with("closed", &options)?;
        assert!(closed.after(0).eq([at("2030-12-25T00:00:00Z")]), "{list}");
    }
    Ok(())
}

#[derive(serde::Deserialize)]
struct Jobs {
    define: BTreeMap<String, String>,
    triggers: Vec<TriggerDefinition>,
}

#[test]
fn a_definition_has_its_names_written_out() -> Result<(), Box<dyn Error>> {
    let jobs: Jobs = serde_json::from_str(include_str!("input/triggers.json"))?;
    let payday = jobs.triggers[0].clone().with_names(&jobs.define)?;
    assert!(payday.schedule()?.fires_on(2030, 12, 23));
    assert!(payday.metadata().is_empty());

    let weekly = jobs.triggers[1].clone().with_names([("closed", "2030-12-24")])?.schedule()?;
    assert!(weekly.fires_on(2030, 12, 17) && !weekly.fires_on(2030, 12, 24));

    let timer: Result<TriggerDefinition, ParseError> = jobs.triggers[2].clone().with_names(jobs.define);
    assert_eq!(timer?, jobs.triggers[2]);
    assert!(jobs.triggers[0].clone().with_names(Vec::<(String, &str)>::new()).is_err());
    Ok(())
}

#[test]
fn a_constant_becomes_an_owned_schedule() {
    let constant = schedule!("TZ=Asia/Seoul @daily {max:3}");
    let backup = None::<OwnedSchedule>.unwrap_or(constant.into());
    assert_eq!(backup.next(0), Some(15 * HOUR));
    assert_eq!(backup, constant);
    assert_eq!((backup.describe(), backup.to_string()), (constant.describe().into(), constant.to_string()));
    assert_eq!((backup.min_gap(), backup.options().max()), (constant.min_gap(), Some(3)));

    let data: ZoneData<'_> = backup.zone_data().unwrap();
    assert_eq!((data.version(), data.path()), (Some(TZDB_VERSION), None));
}

#[test]
fn only_a_zone_has_zone_data() -> Result<(), ParseError> {
    fn file_of(schedule: &OwnedSchedule) -> Option<&Path> {
        schedule.zone_data()?.path()
    }
    fn version_of(schedule: &OwnedSchedule) -> Option<&str> {
        schedule.zone_data()?.version()
    }
    let zoned: OwnedSchedule = "TZ=Asia/Seoul @daily".parse()?;
    match file_of(&zoned) {
        Some(file) => assert!(file.ends_with("Asia/Seoul")),
        None => assert_eq!(version_of(&zoned), Some(TZDB_VERSION)),
    }
    assert_eq!("@daily".parse::<OwnedSchedule>()?.zone_data(), None);
    Ok(())
}

#[test]
fn the_alternate_form_holds_the_dialect_and_the_start() -> Result<(), ParseError> {
    let poll = schedule!("@every 1h", start = "2030-01-01T00:20:00Z");
    assert_eq!(format!("{poll:#}"), "@every 1h {start:2030-01-01T00:20:00Z}");
    assert_eq!(format!("{:#}", schedule!("0 0 9 ? * 2", dialect = quartz)), "quartz[0 0 9 ? * 2]");

    let other = Options::new().dialect(Dialect::Spring).start(0);
    let monday = OwnedSchedule::parse_with("quartz[0 0 9 ? * 2]", &other)?;
    assert_eq!(monday.next(NEW_YEAR), Some(at("2030-01-07T09:00:00Z")));
    assert_eq!(OwnedSchedule::parse_with("@every 1h {start:2030-01-01T00:20:00Z}", &other)?, poll);
    Ok(())
}

#[test]
fn a_constant_is_stored_as_an_owned_schedule_is() {
    for constant in [schedule!("@daily except us_holidays"), schedule!("Mon 09:00", dialect = systemd)] {
        let json = serde_json::to_string(&constant).unwrap();
        let bytes = postcard::to_allocvec(&constant).unwrap();
        assert_eq!(serde_json::from_str::<OwnedSchedule>(&json).unwrap(), constant);
        assert_eq!(postcard::from_bytes::<OwnedSchedule>(&bytes).unwrap(), constant);
    }
}

#[test]
fn new_codes_keep_their_meaning() {
    let options = Options::new().define("unclear", "01/02/2030").define("empty", "").define("itself", "itself");
    for (code, text) in [
        ("E114", "dom(1) or dom(15) shift 1"),
        ("E115", "@every 15m except us_holidays"),
        ("E116", "@daily except itself"),
        ("E117", "@daily except unclear"),
        ("E131", "FREQ=WEEKLY;BYDAY=MON"),
        ("E132", "FREQ=WEEKLY;BYMONTHDAY=1"),
        ("E133", "BEGIN:VCALENDAR"),
        ("E134", "FREQ=YEARLY;RSCALE=HEBREW"),
        ("E140", "OnUnitActiveSec=15min"),
        ("E141", "OnCalendar=09:00:00.5"),
        ("W105", "@hourly {stagger:20m, window:5m}"),
        ("W106", "0 9 1-7 * MON"),
        ("W107", "0 9 * * * except 0 0 25 12 *"),
        ("W108", "*/5 * * * * and times(9:00..<17:00)"),
        ("W109", "@daily except empty"),
        ("W110", "DTSTART:20300107 RRULE:FREQ=WEEKLY;BYDAY=TU"),
        ("W111", "TZ=Europe/Berlin DTSTART:20241027T013000Z"),
        ("W112", "DTSTART:20300107 BEGIN:VTODO END:VTODO"),
        ("W113", "OnCalendar=daily Persistent=true"),
        ("W114", "OnCalendar=09:00,17:30"),
    ] {
        let result = OwnedSchedule::validate(text, &options);
        assert_eq!(result.is_valid(), code.starts_with('W'), "{text}");
        let found = if result.is_valid() { result.warnings() } else { result.errors() };
        assert!(found.iter().any(|diagnostic| diagnostic.code() == code), "{text}: {found:?}");
    }
}
