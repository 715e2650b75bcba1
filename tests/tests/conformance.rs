//! One test for each case of `tests.json`, and of the files that `SCHEDULE_SUITES` names.

include!(concat!(env!("OUT_DIR"), "/suites.rs"));
