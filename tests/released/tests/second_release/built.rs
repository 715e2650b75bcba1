//! What `schedule-build` generates from names, new dialects and new keys.

use const_schedule::{Dialect, Matcher, Relative, Schedule};
use schedule_build::Constants;

use crate::{MINUTE, NEW_YEAR, at, scratch_folder};

mod triggers {
    include!(concat!(env!("OUT_DIR"), "/second_release_triggers.rs"));
}

mod suite {
    include!(concat!(env!("OUT_DIR"), "/second_release_suite.rs"));
}

#[test]
fn constants_use_the_names_of_their_file() {
    const PAYDAY: triggers::Definition<Schedule> = triggers::PAYDAY;
    assert_eq!(PAYDAY.schedule.next(at("2030-12-01T00:00:00Z")), Some(at("2030-12-23T09:00:00Z")));
    assert!(PAYDAY.enabled && PAYDAY.metadata.is_empty());

    let weekly: Schedule = triggers::WEEKLY.schedule;
    assert!(weekly.fires_on(2030, 12, 17) && !weekly.fires_on(2030, 12, 24));
    assert_eq!(weekly.dialect(), Dialect::Quartz);
}

#[test]
fn constants_are_in_any_dialect() {
    let timer: Schedule = triggers::TIMER.schedule;
    let review: Schedule = triggers::REVIEW.schedule;
    let poll: Relative = triggers::POLL.schedule;
    assert_eq!(timer.next(NEW_YEAR), Some(at("2030-01-01T02:30:00Z")));
    assert_eq!(review.after(NEW_YEAR).nth(1), Some(at("2030-01-22T10:00:00Z")));
    assert_eq!(poll.starting_at(0).next(0), Some(5 * MINUTE));
}

#[test]
fn a_name_that_is_not_defined_fails_the_build() {
    let file = scratch_folder("built").join("triggers.json");
    std::fs::write(&file, r#"[{"id": "a", "expression": "@daily except closed"}]"#).unwrap();
    assert!(Constants::new(file).generate().unwrap_err().to_string().contains("closed"));
}
