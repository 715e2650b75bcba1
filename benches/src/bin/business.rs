//! Business days and opening hours with real holidays, beside `bdays` and `opening-hours`.

use std::collections::BTreeSet;
use std::hint::black_box;
use std::sync::Arc;
use std::time::Duration;

use bdays::{HolidayCalendar, HolidayCalendarCache};
use chrono::{DateTime, NaiveDate, NaiveTime, TimeDelta};
use chrono_tz::Tz;
use const_schedule::{Matcher, OwnedSchedule, schedule};
use opening_hours::localization::{Localize, TzLocation};
use opening_hours::{Context, ContextHolidays, OpeningHours};
use schedule_benches::{nanos_per_call, print_head, print_row, random_instants};

const YEAR: i64 = 365 * 86_400;
const WORKING_DAY: Duration = Duration::from_hours(8);
/// Each figure is taken this often, in turn with the other side's, and the best is kept.
const PASSES: usize = 5;
/// A peer's query that takes a microsecond is timed on this many of the instants.
const FEWER: usize = 32_768;

schedule! {
    struct GermanHolidays = "germany_holidays";
    struct NyseHolidays = "nyse_holidays";
    struct Days = "0 9 * * MON-FRI except germany_holidays";
    struct DaysInBerlin = "TZ=Europe/Berlin 0 9 * * MON-FRI except germany_holidays";
    struct Hours = "times(09:00..<17:00) days(mon..fri) except germany_holidays";
    struct HoursInBerlin =
        "TZ=Europe/Berlin times(09:00..<17:00) days(mon..fri) except germany_holidays";
    struct Nyse = "nyse_hours";
}

/// The peers are given the same holidays as a list of dates.
struct Holidays(BTreeSet<NaiveDate>);

impl Holidays {
    fn of(calendar: impl Matcher) -> Self {
        let midnights = calendar.between(49 * YEAR, 93 * YEAR);
        Self(
            midnights
                .map(|t| in_zone(t, Tz::UTC).date_naive())
                .collect(),
        )
    }
}

impl HolidayCalendar<NaiveDate> for &Holidays {
    fn is_holiday(&self, date: NaiveDate) -> bool {
        self.0.contains(&date)
    }
}

fn in_zone(unix: i64, zone: Tz) -> DateTime<Tz> {
    DateTime::from_timestamp(unix, 0)
        .unwrap()
        .with_timezone(&zone)
}

fn zone_of(schedule: &impl Matcher) -> Tz {
    schedule
        .time_zone()
        .map_or(Tz::UTC, |name| name.parse().unwrap())
}

fn parsed(text: impl ToString) -> OwnedSchedule {
    black_box(text.to_string().parse().unwrap())
}

/// Prints both times, and the second over the first.
fn compare(label: &str, first: impl Fn() -> f64, second: impl Fn() -> f64) {
    let mut best = [f64::MAX; 2];
    for _ in 0..PASSES {
        best = [best[0].min(first()), best[1].min(second())];
    }
    let figures = [best[0], best[1], best[1] / best[0]].map(|figure| format!("{figure:.1}"));
    print_row(&[&[label.to_string()], &figures[..]].concat());
}

/// `ours` fires at 09:00 on each business day.
fn business_days(label: &str, ours: impl Matcher, holidays: &Holidays) {
    let new_year = |year| NaiveDate::from_yo_opt(year, 1).unwrap();
    let cache = HolidayCalendarCache::new(holidays, new_year(2019), new_year(2062));
    let zone = zone_of(&ours);
    let nine = NaiveTime::from_hms_opt(9, 0, 0).unwrap();
    // The first date whose 09:00 is not before an instant.
    let first_date = |t: i64| {
        let wall = in_zone(t, zone).naive_local();
        wall.date() + TimeDelta::days((wall.time() > nine).into())
    };

    let instants = random_instants();
    let dates: Vec<_> = instants.iter().map(|&t| first_date(t + 1)).collect();
    let years: Vec<_> = instants
        .iter()
        .map(|&t| (first_date(t), first_date(t + YEAR)))
        .collect();
    let our_250th = |t: i64| ours.after(t).nth(249);
    let their_250th = |date| cache.advance_bdays(date, 249);
    let our_count = |t: i64| ours.count_between(t, t + YEAR);
    let their_count = |(from, to)| cache.bdays(from, to);
    for ((&t, &date), &year) in instants.iter().zip(&dates).zip(&years) {
        let found = in_zone(our_250th(t).unwrap(), zone).naive_local();
        assert_eq!(found, their_250th(date).and_time(nine));
        assert_eq!(our_count(t), their_count(year) as u64);
    }
    compare(
        &format!("250th business day, {label}"),
        || nanos_per_call(&instants, our_250th),
        || nanos_per_call(&dates[..FEWER], their_250th),
    );
    compare(
        &format!("A year's count, {label}"),
        || nanos_per_call(&instants, our_count),
        || nanos_per_call(&years, their_count),
    );
}

/// Opening hours in the peer's language, in which `PH` stands for `holidays`.
fn their_hours(text: &str, holidays: &Holidays) -> OpeningHours {
    let public = Arc::new(holidays.0.iter().copied().collect());
    let context = Context::default().with_holidays(ContextHolidays::new(public, Arc::default()));
    text.parse::<OpeningHours>().unwrap().with_context(context)
}

fn next_change<L: Localize>(
    label: &str,
    ours: impl Matcher,
    theirs: &OpeningHours<L>,
    their_time: impl Fn(i64) -> L::DateTime,
) where
    L::DateTime: Copy + PartialEq + std::fmt::Debug,
{
    let instants = random_instants();
    let times: Vec<_> = instants.iter().map(|&t| their_time(t)).collect();
    for (&t, &time) in instants.iter().zip(&times) {
        assert_eq!(
            ours.next_change(t).map(&their_time),
            theirs.next_change(time)
        );
    }
    compare(
        &format!("`next_change`, {label}"),
        || nanos_per_call(&instants, |t| ours.next_change(t)),
        || nanos_per_call(&times[..FEWER], |time| theirs.next_change(time)),
    );
}

fn next_change_in_zone(label: &str, ours: impl Matcher, theirs: OpeningHours) {
    let zone = zone_of(&ours);
    let context = theirs
        .get_context()
        .clone()
        .with_locale(TzLocation::new(zone));
    next_change(label, ours, &theirs.with_context(context), |t| {
        in_zone(t, zone)
    });
}

/// The exchange's hours as the peer writes them. Its early closes are listed as school holidays.
fn their_nyse_hours() -> OpeningHours {
    let days = Nyse.spans_between(49 * YEAR, 93 * YEAR);
    let short_days = days.filter(|span| span.end - span.start < 6 * 3600);
    let early_closes = short_days.map(|span| in_zone(span.start, Tz::UTC).date_naive());
    let closed = Holidays::of(NyseHolidays).0.into_iter();
    let holidays =
        ContextHolidays::new(Arc::new(closed.collect()), Arc::new(early_closes.collect()));
    let hours = "Mo-Fr 09:30-16:00; SH 09:30-13:00; PH off"
        .parse::<OpeningHours>()
        .unwrap();
    hours.with_context(Context::default().with_holidays(holidays))
}

fn deadline(label: &str, ours: impl Matcher) {
    let instants = random_instants();
    for &t in &instants {
        let due = ours.deadline(t, WORKING_DAY).unwrap();
        let open_for: i64 = ours
            .spans_between(t, due)
            .map(|span| span.end - span.start)
            .sum();
        assert!(open_for as u64 == WORKING_DAY.as_secs() && ours.matches(due - 1));
    }
    compare(
        label,
        || nanos_per_call(&instants, |t| ours.next(t)),
        || nanos_per_call(&instants, |t| ours.deadline(t, black_box(WORKING_DAY))),
    );
}

fn main() {
    let german = Holidays::of(GermanHolidays);
    let columns = ["Query", "ns", "Peer, ns", "Times as fast"];
    print_head("Business days and opening hours", &columns);
    business_days("UTC", Days, &german);
    business_days("Berlin", DaysInBerlin, &german);
    business_days("UTC, parsed", parsed(Days::SCHEDULE), &german);

    let office = their_hours("Mo-Fr 09:00-17:00; PH off", &german);
    let naive = |t| in_zone(t, Tz::UTC).naive_utc();
    next_change("UTC", Hours, &office, naive);
    next_change_in_zone("Berlin", HoursInBerlin, office.clone());
    next_change_in_zone("`nyse_hours`", Nyse, their_nyse_hours());
    next_change("UTC, parsed", parsed(Hours::SCHEDULE), &office, naive);

    let columns = ["Hours", "`next`, ns", "`deadline`, ns", "Times as long"];
    print_head("A deadline of eight open hours", &columns);
    deadline("UTC", Hours);
    deadline("Berlin", HoursInBerlin);
    deadline("`nyse_hours`", Nyse);
    deadline("UTC, parsed", parsed(Hours::SCHEDULE));
}
