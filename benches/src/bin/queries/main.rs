//! Queries and parsing, beside the peers. Arguments keep only the rows that contain one of them.

mod by_hand;
mod peers;
mod report;

use std::hint::black_box;

use const_schedule::{Matcher, OwnedSchedule, schedule};
use schedule_benches::{nanos_per_call, random_instants};

use crate::peers::{Spellings, Timed, drain};

/// How many occurrences are taken from an iterator. The `cron` crate stops at 2100.
const RUN_LENGTH: usize = 8;

/// Each row is measured this often, in turn with its peers, so that a noisy moment decides nothing.
const PASSES: usize = 3;

/// Nanoseconds for each kind of query.
#[derive(Default)]
struct Times {
    next: Option<f64>,
    previous: Option<f64>,
    matches_random: Option<f64>,
    matches_hits: Option<f64>,
    iteration: Option<f64>,
    parse: Option<f64>,
}

struct Row {
    text: &'static str,
    unix: Times,
    by_hand: Times,
    peers: Vec<Timed>,
}

impl Times {
    fn faster(&self, other: &Self) -> Self {
        let least =
            |pick: fn(&Self) -> Option<f64>| pick(self).zip(pick(other)).map(|(a, b)| a.min(b));
        Self {
            next: least(|times| times.next),
            previous: least(|times| times.previous),
            matches_random: least(|times| times.matches_random),
            matches_hits: least(|times| times.matches_hits),
            iteration: least(|times| times.iteration),
            parse: least(|times| times.parse),
        }
    }
}

impl Row {
    fn faster(self, other: Self) -> Self {
        Self {
            text: self.text,
            unix: self.unix.faster(&other.unix),
            by_hand: self.by_hand.faster(&other.by_hand),
            peers: self
                .peers
                .iter()
                .zip(&other.peers)
                .map(|(a, b)| (a.0, a.1.faster(&b.1)))
                .collect(),
        }
    }
}

/// Unix times.
struct Sample {
    random: Vec<i64>,
    /// The occurrence after each.
    hits: Vec<i64>,
    /// Where iterations begin.
    starts: Vec<i64>,
}

fn measure(
    text: &'static str,
    ours: impl Matcher,
    spellings: Spellings,
    by_hand: impl Fn(&OwnedSchedule, &[i64]) -> Times,
) -> Row {
    let owned: OwnedSchedule = black_box(text.parse().unwrap());
    let random = random_instants();
    assert!(
        random
            .iter()
            .all(|&t| ours.next(t) == owned.next(t) && ours.previous(t) == owned.previous(t))
    );
    let sample = Sample {
        hits: random.iter().flat_map(|&t| ours.next(t)).collect(),
        starts: random[..random.len() / RUN_LENGTH].into(),
        random,
    };
    assert!(
        sample
            .starts
            .iter()
            .all(|&t| drain(ours.after(t)) == (0..RUN_LENGTH).try_fold(t, |t, _| owned.next(t)))
    );
    Row {
        text,
        unix: Times {
            next: Some(nanos_per_call(&sample.random, |t| ours.next(t))),
            previous: Some(nanos_per_call(&sample.random, |t| ours.previous(t))),
            matches_random: Some(nanos_per_call(&sample.random, |t| ours.matches(t))),
            matches_hits: Some(nanos_per_call(&sample.hits, |t| ours.matches(t))),
            iteration: Some(
                nanos_per_call(&sample.starts, |t| drain(ours.after(t))) / RUN_LENGTH as f64,
            ),
            // The `cron` crate takes its zone with each query, so it parses none.
            parse: Some(nanos_per_call(
                &[text.trim_start_matches("TZ=America/New_York "); 256],
                str::parse::<OwnedSchedule>,
            )),
        },
        by_hand: by_hand(&owned, &sample.random),
        peers: peers::measure(spellings, &owned, &sample),
    }
}

fn by_hand(
    next: impl Fn(i64) -> Option<i64>,
    previous: impl Fn(i64) -> Option<i64>,
) -> impl Fn(&OwnedSchedule, &[i64]) -> Times {
    move |ours, times| {
        assert!(
            times
                .iter()
                .all(|&t| next(t) == ours.next(t) && previous(t) == ours.previous(t))
        );
        Times {
            next: Some(nanos_per_call(times, &next)),
            previous: Some(nanos_per_call(times, &previous)),
            ..Times::default()
        }
    }
}

fn main() {
    let filters: Vec<_> = std::env::args().skip(1).collect();
    let mut rows = Vec::new();
    macro_rules! row {
        ($text:literal, $spellings:expr) => {
            row!($text, $spellings, |_: &_, _: &_| Times::default())
        };
        ($text:literal, $spellings:expr, $by_hand:expr) => {
            if filters.is_empty() || filters.iter().any(|filter| $text.contains(filter)) {
                schedule!(struct Ours = $text;);
                let pass = || measure($text, Ours, $spellings, $by_hand);
                rows.push((1..PASSES).fold(pass(), |best, _| best.faster(pass())));
            }
        };
    }
    // Five fields, and Quartz's six.
    let all = |five, six| Spellings {
        saffron: Some(five),
        croner: Some(five),
        cron: Some(six),
        cronp: Some(six),
        in_new_york: false,
    };

    row!(
        "*/5 * * * *",
        all("*/5 * * * *", "0 */5 * * * ?"),
        by_hand(
            by_hand::next_multiple::<300>,
            by_hand::previous_multiple::<300>
        )
    );
    row!(
        "*/10 * * * * *",
        Spellings {
            saffron: None,
            ..all("*/10 * * * * *", "*/10 * * * * ?")
        },
        by_hand(
            by_hand::next_multiple::<10>,
            by_hand::previous_multiple::<10>
        )
    );
    row!(
        "0 9 * * MON-FRI",
        all("0 9 * * MON-FRI", "0 0 9 ? * MON-FRI"),
        by_hand(
            by_hand::next_weekday_at_nine,
            by_hand::previous_weekday_at_nine
        )
    );
    row!(
        "*/15 9-17 * * 1-5",
        all("*/15 9-17 * * MON-FRI", "0 */15 9-17 ? * MON-FRI")
    );
    row!("30 4 1,15 * *", all("30 4 1,15 * *", "0 30 4 1,15 * ?"));
    row!(
        "0 0 L * *",
        Spellings {
            cron: None,
            ..all("0 0 L * *", "0 0 0 L * ?")
        }
    );
    row!("0 0 29 2 *", all("0 0 29 2 *", "0 0 0 29 2 ?"));
    row!(
        "0 0 * * MON#2",
        Spellings {
            cron: None,
            ..all("0 0 * * MON#2", "0 0 0 ? * MON#2")
        }
    );
    row!(
        "TZ=America/New_York 30 2 * * *",
        Spellings {
            saffron: None,
            cronp: None,
            in_new_york: true,
            ..all("30 2 * * *", "0 30 2 * * ?")
        }
    );
    row!("hours(12), dates(!12/25)", Spellings::default());
    row!(
        "{h(9) days(mon..fri)} {h(12) days(sat,sun)} {h(18) dom(-1)}",
        Spellings::default()
    );
    report::print(&rows);
}
