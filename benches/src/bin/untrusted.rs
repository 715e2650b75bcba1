//! What a text can cost: large calendars, and a seeded search for costly untrusted text.
//!
//! Usage: untrusted [TEXTS [SEED]]

use std::hint::black_box;
use std::time::{Duration, Instant};

use chrono::DateTime;
use const_schedule::{Matcher, Options, OwnedSchedule};
use schedule_benches::{print_head, print_row, random_instants};

/// In these, each `#` becomes a number.
const OPERANDS: [&str; 26] = [
    "* * * * * *",
    "*/# * * * * *",
    "*/# */# * * *",
    "0 9 * * MON-FRI",
    "0 0 L * *",
    "0 2 29 2 *",
    "retime[::+[#] >=2030]",
    "retime[M-F ::+[#] >=2030]",
    "retime[:+[#] >=6 <=18]",
    "retime[//+[#] >=2030]",
    "dates(2030/1/1%#)",
    "times(9:00..<17:00) days(mon..fri)",
    "times(23:00..3:00%#s)",
    "{sec(*%#) dom(1..31%#)} {min(*%#) days(mon)}",
    "easter(#)",
    "nyse_hours",
    "us_holidays",
    "workdays(CN)",
    "[(day (nth (eq (mod n #) 1))) {start:2030-01-01}]",
    "[(week (nth (lt (mod (mul n #) #) 5))) {start:0001-01-01}]",
    "[DTSTART:20300101T000000 RRULE:FREQ=SECONDLY;INTERVAL=#;BYSECOND=0;COUNT=999999999]",
    "[DTSTART:20300101T020000 DURATION:PT#H RRULE:FREQ=MINUTELY;INTERVAL=#]",
    "[DTSTART:00010101T000000 DURATION:P#D RRULE:FREQ=YEARLY;INTERVAL=#;BYWEEKNO=1,20,-1;BYHOUR=1,2,3;BYSETPOS=1,2,-1]",
    "[DTSTART:20300131T020000 RRULE:FREQ=MONTHLY;INTERVAL=#;COUNT=#999]",
    "systemd[*-*-* *:0/#:0/#]",
    "0 25 * * huors(#)",
];
const NUMBERS: [u32; 12] = [2, 3, 5, 7, 11, 13, 29, 31, 59, 97, 365, 997];
const ZONES: [&str; 3] = [
    "TZ=America/New_York ",
    "TZ=Australia/Lord_Howe ",
    "TZ=Europe/London ",
];

struct Random(u64);

impl Random {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        choices[(self.0 >> 33) as usize % choices.len()]
    }

    fn operand(&mut self, template: &str) -> String {
        let mut parts = template.split('#');
        let first = parts.next().unwrap().to_string();
        let text = parts.fold(first, |text, part| {
            format!("{text}{}{part}", self.pick(&NUMBERS))
        });
        let (other, zone) = (self.pick(&OPERANDS[14..18]), self.pick(&ZONES));
        match self.pick(&[0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4]) {
            1 => format!("[{zone}{text}]"),
            2 => format!("[{text} shift 200 in {other}]"),
            3 => format!("[{text} nth 1, -1]"),
            4 => format!("[{text} roll nearest in days(mon)]"),
            _ => text,
        }
    }

    fn text(&mut self) -> String {
        let mut text = self.pick(&[ZONES[0], ZONES[1], ""]).to_string();
        let templates = [(); 3].map(|()| self.pick(&OPERANDS));
        let (operator, kinds) = (
            self.pick(&[" or ", " or ", " and ", " except "]),
            self.pick(&[1, 2, 3]),
        );
        for index in 0..self.pick(&[1, 1, 2, 2, 3, 4, 6, 10, 20, 300]) {
            let operand = self.operand(templates[index % kinds]);
            if text.len() + operand.len() < 4080 {
                text = [
                    text.as_str(),
                    if index > 0 { operator } else { "" },
                    &operand,
                ]
                .concat();
            }
        }
        text
    }
}

/// The better of two times, so that a noisy moment is not taken for a finding.
fn time<T>(work: impl Fn() -> T) -> Duration {
    let once = || {
        let start = Instant::now();
        black_box(work());
        start.elapsed()
    };
    once().min(once())
}

fn slowest_query(schedule: &OwnedSchedule) -> (Duration, &'static str) {
    let (first, now, last) = (-62_135_596_800_i64, 1_900_000_000_i64, 253_402_300_799_i64);
    let count = schedule.count_between(first, last);
    let most = count.saturating_sub(1);
    let times = [
        (
            time(|| schedule.count_between(first, last)),
            "count_between",
        ),
        (
            time(|| schedule.between(first, last).nth(most as usize)),
            "nth",
        ),
        (
            time(|| schedule.latest_start(last, Duration::from_secs(most))),
            "latest_start",
        ),
        (
            time(|| (schedule.next(first), schedule.previous(last))),
            "next",
        ),
        (time(|| schedule.next_change(now)), "next_change"),
        (time(|| schedule.min_gap()), "min_gap"),
    ];
    times.into_iter().max().unwrap()
}

fn search(count: u64, seed: u64) {
    let (mut random, options) = (Random(seed), Options::new().untrusted());
    let mut findings = [(); 3].map(|()| Vec::new());
    for _ in 0..count {
        let text = random.text();
        let parse = || OwnedSchedule::parse_with(&text, &options);
        findings[0].push((time(parse).as_secs_f64() * 1e3, "", text.clone()));
        let mut parsed = None;
        let bytes = allocation_counter::measure(|| parsed = parse().ok()).bytes_max;
        findings[1].push((bytes as f64 / 1e6, "", text.clone()));
        if let Some((time, query)) = parsed.as_ref().map(slowest_query) {
            findings[2].push((time.as_secs_f64() * 1e3, query, text));
        }
    }
    let title = format!(
        "{count} untrusted texts on seed {seed}, of which {} are accepted",
        findings[2].len()
    );
    print_head(&title, &["Cost", "Bound", "Texts past it", "Most", "Text"]);
    for ((name, bound), mut all) in [
        ("Parsing, ms", 20.0),
        ("Parsing, MB", 16.0),
        ("A query, ms", 50.0),
    ]
    .into_iter()
    .zip(findings)
    {
        all.sort_by(|a, b| b.0.total_cmp(&a.0));
        let past = all.iter().filter(|finding| finding.0 > bound).count();
        for (cost, query, text) in all.iter().take(past.clamp(1, 12)) {
            let text: String = text.chars().take(170).collect();
            print_row(&[
                name.into(),
                bound.to_string(),
                past.to_string(),
                format!("{cost:.1} {query}"),
                format!("`{text}`"),
            ]);
        }
    }
}

/// Meetings at 40 times of day and of four lengths, about three to a day.
fn growth(count: i64) {
    let instants = random_instants();
    let event = |&random: &i64| {
        let day = 18_000 + random / 160 % (count / 3);
        let start = DateTime::from_timestamp(day * 86_400 + (32 + random % 40) * 900, 0).unwrap();
        let (start, minutes) = (start.format("%Y%m%dT%H%M%S"), 15 + 15 * (random / 40 % 4));
        format!(
            "BEGIN:VEVENT\nDTSTART;TZID=Europe/Berlin:{start}\nDURATION:PT{minutes}M\nEND:VEVENT\n"
        )
    };
    let file: String = instants[..count as usize].iter().map(event).collect();
    let options = Options::new().tz("Europe/Berlin").define("meetings", file);
    let mut cells = vec![count.to_string()];
    for text in ["meetings", "*/5 * * * * except meetings"] {
        let parse = || drop(OwnedSchedule::parse_with(text, &options).unwrap());
        let micros = schedule_benches::best_time(parse).as_secs_f64() * 1e6;
        let bytes = allocation_counter::measure(parse).bytes_max;
        cells.extend([
            format!("{:.1}", micros / count as f64),
            (bytes / count as u64).to_string(),
        ]);
    }
    print_row(&cells);
}

fn main() {
    print_head(
        "Reading a calendar: for each event",
        &[
            "Events",
            "µs",
            "Peak bytes",
            "µs after `except`",
            "Peak bytes",
        ],
    );
    [1000, 10_000, 100_000].into_iter().for_each(growth);
    let argument = |index, default| {
        std::env::args()
            .nth(index)
            .map_or(default, |text| text.parse().unwrap())
    };
    search(argument(1, 5000), argument(2, 1));
}
