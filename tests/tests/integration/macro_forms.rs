use const_schedule::{Matcher, Relative, Schedule, schedule};
use schedule_tests::parse;

schedule! {
    /// Has attributes.
    #[derive(Debug, PartialOrd, Ord)]
    pub(crate) struct Backup = "hours(2), days(sun)";
    #[cfg(false)]
    struct Backup = "@daily";
    struct Sprint = r"(day (nth (eq (mod n 14) 1)))", start = "1970-01-05", tz = "Asia/Tokyo",;
    struct Last = "0 0 30 2 * {tag:a+a}", allow = [warnings, never_fires]
}

macro_rules! forwarding {
    ($visibility:vis $name:ident, $text:expr) => {
        schedule!($visibility struct $name = $text;);
    };
}
forwarding!(Private, "@hourly");
forwarding!(pub(crate) Shared, "@hourly");

schedule! {}

#[test]
fn items_are_zero_sized_matchers() {
    assert_eq!(size_of::<(Backup, Sprint, Last)>(), 0);
    assert!(Backup <= Default::default());
    assert_eq!(
        (Backup.next(0), Sprint.next(0), Last.next(0)),
        (Some(3 * 86_400 + 7200), Some(4 * 86_400 - 9 * 3600), None)
    );
    assert_eq!((Private.next(0), Shared.next(0)), (Some(3600), Some(3600)));
    assert_eq!(
        (Backup::SCHEDULE, Sprint.time_zone()),
        (schedule!("0 2 * * SUN"), Some("Asia/Tokyo"))
    );
}

#[test]
#[allow(
    dead_code,
    non_camel_case_types,
    non_snake_case,
    non_upper_case_globals
)]
fn the_callers_names_do_not_reach_the_expansion() {
    struct Group;
    enum Option {
        Some,
        None,
    }
    use Option::{None, Some};
    const SCHEDULE: u8 = 0;
    const text: u8 = 0;
    struct Text;
    struct i64;
    #[allow(unused_imports)]
    use serde::Serialize as Clone;
    let _ = (Some, None);
    schedule!(struct Item = "@hourly";);
    assert_eq!(Item.next(0).unwrap(), 3600);
    assert_eq!(schedule!("0 9 * * MON-FRI").next(0).unwrap(), 9 * 3600);
    assert_eq!(schedule!("@every 1h").starting_at(0).next(0).unwrap(), 3600);
}

#[test]
fn an_item_gets_each_derive_once_whichever_conditions_hold() {
    macro_rules! with_attribute {
        (#[$attribute:meta] $name:ident) => {
            schedule!(#[$attribute] struct $name = "@hourly";);
        };
    }
    schedule! {
        #[cfg_attr(false, derive(Clone))]
        struct Unmet = "@hourly";
        #[cfg_attr(true, derive(std::clone::Clone, Copy), cfg_attr(false, derive(Debug)))]
        #[cfg_attr(all(true, test), cfg_attr(true, derive(Hash)))]
        struct Nested = "@hourly";
        #[cfg_attr(true, cfg(false))]
        struct Dropped = "@hourly";
    }
    with_attribute!(
        #[derive(Default)]
        Passed
    );
    with_attribute!(
        #[cfg(false)]
        Absent
    );
    fn first<M: Matcher + Copy + Default + Eq + std::fmt::Debug + std::hash::Hash>(
        item: M,
    ) -> Option<i64> {
        item.next(0)
    }
    assert_eq!(
        [first(Unmet), first(Nested), first(Passed)],
        [Some(3600); 3]
    );
}

#[test]
fn a_macro_can_pass_on_any_number_of_items_and_any_part_of_them() {
    macro_rules! jobs {
        ($($condition:meta, $derived:path, $name:ident, $text:literal, $argument:meta, $names:expr;)*) => {
            schedule! {$(
                #[cfg_attr($condition, derive($derived))]
                #[cfg($condition)]
                struct $name = $text, $argument, define = $names;
            )*}
        };
    }
    jobs!();
    jobs! {
        all(), std::clone::Clone, Job, r"match", tz = "Asia/Tokyo", [r#match = "0 10 * * *"];
        any(), Clone, Absent, "@daily", dialect = cron, [];
    }
    assert_eq!(Job.next(0), Some(3600));
}

#[test]
fn schedules_go_in_statics_and_across_threads() {
    static JOBS: [Schedule; 2] = [schedule!("@daily"), Backup::SCHEDULE];
    static POLLS: [Relative; 1] = [schedule!("@every 1m")];
    let owned = parse("@hourly");
    let answers = std::thread::spawn(move || {
        [
            JOBS[0].next(0),
            POLLS[0].starting_at(0).next(0),
            owned.next(0),
        ]
    });
    assert_eq!(answers.join().unwrap(), [86_400, 60, 3600].map(Some));
}

/// Each kind of table has its own tokens.
#[test]
fn the_macro_and_the_parser_agree_on_every_form() {
    macro_rules! check {
        ($($text:literal),*) => {$(
            let constant = schedule!($text, start = "2030-01-01");
            let options = const_schedule::Options::new().start_text("2030-01-01");
            let owned = schedule_tests::parse_with($text, &options);
            assert_eq!(constant, owned);
            assert!(
                constant.after(1_893_456_000).take(50).eq(owned.after(1_893_456_000).take(50)),
                "{}",
                $text
            );
            assert_eq!(
                (constant.min_gap(), constant.max_gap(), constant.describe()),
                (owned.min_gap(), owned.max_gap(), &*owned.describe())
            );
            assert_eq!(
                (constant.to_string(), constant.options(), constant.dialect()),
                (owned.to_string(), owned.options(), owned.dialect())
            );
        )*};
    }
    check!(
        "*/7 1,5,6 * * *",
        "{h(1) m(2)} {h(3) m(4, 9)}",
        "dom(1..9) dates(2030/1/1%14, 12/25)",
        "(month (nth (eq (mod n 5) 1)) (day mon))",
        "TZ=Europe/Dublin @every 1h-2h {from:2030-01-01, until:2031-01-01, \
         jitter:1s, stagger:2s, window:3s, max:4, tag:a}"
    );
    let started = schedule!("(year (nth 2 leap) (day (nth 1)))").starting_at(0);
    let owned = parse("dates(1976/1/1)");
    assert_eq!(started, owned);
}

#[test]
fn a_matcher_leaves_the_names_of_its_inner_queries_to_the_caller() {
    trait Own {
        fn start(&self) -> &'static str {
            "start"
        }
        fn count(&self) -> &'static str {
            "count"
        }
        fn nth(&self) -> &'static str {
            "nth"
        }
        fn contains(&self) -> &'static str {
            "contains"
        }
    }
    impl<M: Matcher> Own for M {}

    fn own_answers(any: &impl Matcher) -> [&'static str; 4] {
        [any.start(), any.count(), any.nth(), any.contains()]
    }
    let expected = ["start", "count", "nth", "contains"];
    assert_eq!(own_answers(&schedule!("@daily")), expected);
}
