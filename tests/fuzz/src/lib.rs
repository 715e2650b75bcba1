//! What has to hold for any text: parse, query, describe, print and parse again.

use std::time::Duration;

use const_schedule::{Action, Dialect, Matcher, Options, OwnedSchedule, Trigger, UnixMillis};

const INSTANTS: [i64; 6] = [
    -62_135_596_800,
    -2_177_452_801,
    1_899_356_399,
    1_919_916_000,
    4_102_444_799,
    253_402_300_790,
];

const LAST_SECOND: i64 = 253_402_300_799;

/// Panics if `text` shows a fault.
pub fn check(text: &str, dialect: Dialect) {
    check_with(text, Some(dialect), &Options::new());
}

/// As [`check`], with names defined.
pub fn check_with(text: &str, dialect: Option<Dialect>, definitions: &Options) {
    let options = dialect
        .into_iter()
        .fold(definitions.clone(), Options::dialect)
        .start(1_893_456_000);
    let schedule = match OwnedSchedule::parse_with(text, &options) {
        Ok(schedule) => schedule,
        Err(error) => {
            assert!(!error.errors().is_empty(), "refused without an error");
            assert!(
                error
                    .errors()
                    .iter()
                    .filter_map(|error| error.span())
                    .all(|span| text.get(span).is_some())
            );
            assert!(
                !error
                    .to_string()
                    .contains(|character: char| character.is_control() && character != '\n')
            );
            for help in error.errors().iter().filter_map(|error| error.help()) {
                if let Some(line) = help.split('`').nth(1) {
                    assert!(
                        OwnedSchedule::parse_with(line, definitions).is_ok(),
                        "{help}"
                    );
                }
            }
            return;
        }
    };
    for time in INSTANTS {
        check_queries(&schedule, time);
        check_skipping(&schedule, time);
        check_spans(&schedule, time);
    }

    let canonical = schedule.to_string();
    // The macro puts both into doc comments.
    assert!(
        !canonical.contains(['`', '\n']) && !schedule.describe().contains(['`', '\n', '[', '<'])
    );
    let again: OwnedSchedule = format!("{schedule:#}").parse().unwrap();
    assert_eq!((&again, again.to_string()), (&schedule, canonical));

    let first_two: Vec<_> = schedule
        .between(UnixMillis(i64::MIN), UnixMillis(i64::MAX))
        .take(2)
        .collect();
    let never_fires = schedule
        .warnings()
        .iter()
        .any(|warning| warning.code() == "E100");
    assert_eq!(never_fires, first_two.is_empty());
    if schedule.time_zone().is_none() {
        let gap = first_two
            .last()
            .map(|last| (last.0 - first_two[0].0) as u128)
            .filter(|&gap| gap > 0);
        let shortest = schedule.min_gap();
        assert!(
            gap.is_some() == shortest.is_some()
                && shortest.map(|shortest| shortest.as_millis()) <= gap
        );
    }
    drive(Trigger::new(&schedule, "job", 0));
}

fn check_queries(schedule: &OwnedSchedule, time: i64) {
    let previous = schedule.previous(time);
    let next = schedule.next(time);
    assert_eq!(schedule.matches(time), previous == Some(time));
    assert!(previous.is_none_or(|previous| previous <= time
        && schedule.matches(previous)
        && schedule.next(previous) == next));
    assert!(next.is_none_or(|next| next > time
        && schedule.matches(next)
        && schedule.previous(next - 1) == previous));
    let found: Vec<_> = schedule
        .between(time, time + 400 * 86_400)
        .take(4)
        .collect();
    assert_eq!(
        schedule.count_between(time, found.last().map_or(time, |last| last + 1)),
        found.len() as u64
    );
}

fn check_skipping(schedule: &OwnedSchedule, time: i64) {
    let between = || schedule.between(time, time + 400 * 86_400);
    let (mut forward, mut backward) = (between(), between());
    for skipped in 0..4 {
        assert_eq!(between().nth(skipped), forward.next());
        assert_eq!(between().nth_back(skipped), backward.next_back());
    }
    let last = between().next_back();
    assert_eq!(between().last(), last);
    let count = between().count();
    assert_eq!(between().nth(count.saturating_sub(1)), last);
    assert_eq!(between().nth(count), None);
}

fn check_spans(schedule: &OwnedSchedule, time: i64) {
    let change = schedule.next_change(time);
    if !schedule.matches(time) {
        assert_eq!(change, schedule.next(time));
    } else if let Some(end) = change {
        assert!(end > time && !schedule.matches(end));
        assert_eq!(schedule.count_between(time, end), (end - time) as u64);
    }

    let end = (time + 400 * 86_400).min(LAST_SECOND);
    let mut open = 0;
    for span in schedule.spans_between(time, end).take(3) {
        assert!(span.start == time || !schedule.matches(span.start - 1));
        assert!(span.end == end || !schedule.matches(span.end));
        open += (span.end - span.start) as u64;
        assert_eq!(schedule.count_between(time, span.end), open);
        assert_eq!(
            schedule.deadline(time, Duration::from_secs(open)),
            Some(span.end)
        );
    }
}

/// Polls a trigger across the calendar. It must never fire early or for the same time again.
pub fn drive(mut trigger: Trigger<impl Matcher>) {
    let mut last = i64::MIN;
    for now in INSTANTS
        .into_iter()
        .flat_map(|time| [UnixMillis(time * 1000); 2])
    {
        match trigger.poll(now) {
            Action::Fire(scheduled) => {
                assert!(scheduled <= now && scheduled.0 > std::mem::replace(&mut last, scheduled.0))
            }
            Action::WaitUntil(due) => assert!(due > now),
            Action::Finished => {}
        }
    }
}
