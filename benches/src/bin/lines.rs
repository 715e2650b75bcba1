//! Queries and parsing on the lines that configs have, however a program holds them.

use std::hint::black_box;

use chrono::{DateTime, Datelike, TimeZone, Timelike, Utc};
use chrono_tz::Europe::Berlin;
use const_schedule::{Matcher, Options, OwnedSchedule, Schedule, schedule};
use schedule_benches::{
    best_of_passes, geometric_mean, nanos_per_call, print_head, print_row, random_instants,
};

const NEXT: [&str; 6] = [
    "Constant",
    "Constant in Berlin",
    "`&Schedule`",
    "Parsed",
    "Parsed in Berlin",
    "Constant, chrono",
];
const PARSED: [&str; 3] = [
    "`previous`",
    "`next` in New York, without holidays",
    "Parsing",
];
const MATCHES: [&str; 3] = ["Random", "Whole minutes", "Occurrences"];

/// Nanoseconds, ours and the peer's.
type Cell = [f64; 2];

struct Row {
    text: &'static str,
    next: [Cell; NEXT.len()],
    parsed: [Cell; PARSED.len()],
    matches: [Cell; MATCHES.len()],
    /// As `matches`, where the peer is handed the fields of Berlin's clock.
    matches_by_fields: [Cell; MATCHES.len()],
}

fn time_next(
    text: &str,
    utc: impl Matcher,
    zoned: impl Matcher,
    held: &Schedule,
) -> [Cell; NEXT.len()] {
    let parsed: OwnedSchedule = text.parse().unwrap();
    let parsed_zoned =
        OwnedSchedule::parse_with(text, &Options::new().tz("Europe/Berlin")).unwrap();
    let saffron: saffron::Cron = text.parse().unwrap();
    let times = random_instants();
    let dates = as_dates(&times);
    // It finds the offsets by itself, so it shares no shortcut with the others.
    let sampled = utc.in_chrono_zone(Berlin);
    for (&t, &date) in times.iter().zip(&dates) {
        assert_eq!(utc.next(date), saffron.next_after(date), "{text}");
        let expected = utc.next(date).map(|found| found.timestamp());
        assert_eq!([utc.next(t), held.next(t), parsed.next(t)], [expected; 3]);
        assert_eq!([zoned.next(t), parsed_zoned.next(t)], [sampled.next(t); 2]);
    }
    // A reference passes through `black_box` on each call, so that nothing is read ahead of the loop.
    let [peer, ours @ ..] = best_of_passes(|| {
        [
            nanos_per_call(&dates, |t| black_box(&saffron).next_after(t)),
            nanos_per_call(&times, |t| utc.next(t)),
            nanos_per_call(&times, |t| zoned.next(t)),
            by_reference(held, &times),
            by_reference(&parsed, &times),
            by_reference(&parsed_zoned, &times),
            nanos_per_call(&dates, |t| utc.next(t)),
        ]
    });
    ours.map(|ours| [ours, peer])
}

fn by_reference(schedule: &impl Matcher, times: &[i64]) -> f64 {
    nanos_per_call(times, |t| black_box(schedule).next(t))
}

/// The queries beside `saffron`'s `next`, and parsing beside the `cron` crate's.
fn time_parsed(text: &str) -> [Cell; PARSED.len()] {
    let parsed: OwnedSchedule = text.parse().unwrap();
    let working: OwnedSchedule = format!("TZ=America/New_York {text} except us_holidays")
        .parse()
        .unwrap();
    let saffron: saffron::Cron = text.parse().unwrap();
    let times = random_instants();
    let dates = as_dates(&times);
    for &t in &times {
        let last = parsed.previous(t).unwrap();
        assert!(
            parsed.matches(last) && parsed.next(last) == parsed.next(t),
            "{text}"
        );
        let found = working.next(t).unwrap();
        assert_eq!(working.count_between(t + 1, found + 1), 1, "{text}");
    }
    // That crate wants seconds, and has no `L` and no `#`.
    let with_seconds = format!("0 {text}");
    let is_shared = with_seconds.parse::<cron::Schedule>().is_ok();
    let [peer, previous, next, parse, peer_parse] = best_of_passes(|| {
        [
            nanos_per_call(&dates, |t| black_box(&saffron).next_after(t)),
            nanos_per_call(&times, |t| black_box(&parsed).previous(t)),
            by_reference(&working, &times),
            nanos_per_call(&[text; 1000], str::parse::<OwnedSchedule>),
            nanos_per_call(&[&*with_seconds; 1000], str::parse::<cron::Schedule>),
        ]
    });
    let peer_parse = if is_shared { peer_parse } else { f64::NAN };
    [[previous, peer], [next, peer], [parse, peer_parse]]
}

fn as_dates(times: &[i64]) -> Vec<DateTime<Utc>> {
    let date = |&time: &i64| Utc.timestamp_opt(time, 0).unwrap();
    times.iter().map(date).collect()
}

fn in_berlin(time: i64) -> cronp::CivilDateTime {
    let wall = DateTime::from_timestamp(time, 0)
        .unwrap()
        .with_timezone(&Berlin)
        .naive_local();
    let [month, day, hour, minute, second] = [
        wall.month(),
        wall.day(),
        wall.hour(),
        wall.minute(),
        wall.second(),
    ]
    .map(|field| field as u8);
    cronp::CivilDateTime::new(wall.year() as u16, month, day, hour, minute, second).unwrap()
}

/// Ours, then `cronp` with `chrono-tz`, and then `cronp` alone.
fn time_matches(text: &str, zoned: impl Matcher) -> [[f64; 3]; MATCHES.len()] {
    let (fields, weekdays) = text.rsplit_once(' ').unwrap();
    let quartz = match weekdays {
        "*" => format!("0 {fields} ?"),
        _ => format!("0 {} {weekdays}", fields.replace(" * *", " ? *")),
    };
    let cronp = cronp::Schedule::<cronp::Quartz>::parse(&quartz).unwrap();
    let random = random_instants();
    let minutes = random.iter().map(|t| t - t % 60).collect();
    let hits = random.iter().flat_map(|&t| zoned.next(t)).collect();
    [random, minutes, hits].map(|times: Vec<i64>| {
        let walls: Vec<_> = times.iter().map(|&t| in_berlin(t)).collect();
        // It knows nothing of the times that the clocks skip or repeat.
        let differing = times
            .iter()
            .filter(|&&t| cronp.matches(in_berlin(t)) != zoned.matches(t));
        assert!(differing.count() < times.len() / 50, "{text}");
        best_of_passes(|| {
            [
                nanos_per_call(&times, |t| zoned.matches(t)),
                nanos_per_call(&times, |t| black_box(&cronp).matches(in_berlin(t))),
                nanos_per_call(&walls, |wall| black_box(&cronp).matches(wall)),
            ]
        })
    })
}

fn print<const N: usize>(
    title: &str,
    columns: [&str; N],
    rows: &[Row],
    cells: fn(&Row) -> [Cell; N],
) {
    print_head(title, &[&["Schedule"], &columns[..]].concat());
    let print_line =
        |label: String, cells: [String; N]| print_row(&[&[label], &cells[..]].concat());
    for row in rows {
        let shown = cells(row).map(|[ours, peer]| match peer / ours {
            ratio if ratio.is_nan() => format!("{ours:.1}"),
            ratio => format!("{ours:.1} ({ratio:.1}×)"),
        });
        print_line(format!("`{}`", row.text), shown);
    }
    let ratios: [Vec<f64>; N] = std::array::from_fn(|column| {
        let own = rows.iter().map(|row| cells(row)[column]);
        let ratios = own.map(|[ours, peer]| peer / ours);
        ratios.filter(|ratio| !ratio.is_nan()).collect()
    });
    let means = ratios.each_ref().map(|ratios| geometric_mean(ratios));
    let least = ratios.map(|ratios| ratios.into_iter().fold(f64::MAX, f64::min));
    print_line(
        "Geometric mean".into(),
        means.map(|ratio| format!("{ratio:.1}×")),
    );
    print_line("Least".into(), least.map(|ratio| format!("{ratio:.1}×")));
}

fn main() {
    macro_rules! rows {
        ($($text:literal,)*) => {[$({
            schedule! {
                struct InUtc = $text;
                struct InBerlin = $text, tz = "Europe/Berlin";
            }
            let matches = time_matches($text, InBerlin);
            Row {
                text: $text,
                next: time_next($text, InUtc, InBerlin, &InUtc::SCHEDULE),
                parsed: time_parsed($text),
                matches: matches.map(|[ours, peer, _]| [ours, peer]),
                matches_by_fields: matches.map(|[ours, _, peer]| [ours, peer]),
            }
        }),*]};
    }
    let rows = rows![
        "*/5 * * * *",
        "*/7 * * * *",
        "17 */6 * * *",
        "30 2 * * *",
        "15 7,8,13,19 * * *",
        "5,20,50 6-22 * * *",
        "0 3 * * SUN",
        "30 13 * * MON-FRI",
        "*/15 9-17 * * MON-FRI",
        "15 10,13,17 * * TUE,THU",
        "30 4 1,15 * *",
        "0 8,20 1-7 * *",
        "0 0 1 1,4,7,10 *",
        "0 0 L * *",
        "0 9 * * MON#2",
    ];
    print("`next`, beside `saffron` in UTC", NEXT, &rows, |row| {
        row.next
    });
    print(
        "Parsed, beside `saffron`'s `next` and `cron`'s parsing",
        PARSED,
        &rows,
        |row| row.parsed,
    );
    print(
        "`matches` in Berlin, beside `cronp` with `chrono-tz`",
        MATCHES,
        &rows,
        |row| row.matches,
    );
    print(
        "`matches` in Berlin, beside `cronp` alone",
        MATCHES,
        &rows,
        |row| row.matches_by_fields,
    );
}
