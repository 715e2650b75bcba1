//! The arithmetic of `days()`.

use chrono::{Datelike, NaiveDate, TimeDelta};
use const_schedule::{Matcher, Roll};
use jiff::tz::TimeZone;
use schedule_naive::{FIRST, LAST, Truth, civil, offset};

/// The most dates that are asked about.
const DATE_COUNT: usize = 12;

pub fn check(schedule: &impl Matcher, zone: &TimeZone, truth: &Truth) {
    let date_at = |time: i64| civil((time + offset(zone, time)).clamp(FIRST, LAST)).date();
    // Only whole days are known.
    let (first, end) = (date_at(truth.from) + TimeDelta::days(1), date_at(truth.to));
    // Where the clocks go back over midnight, the times that are shown again belong to the new day.
    let mut latest = NaiveDate::MIN;
    let mut days = Vec::new();
    for &time in &truth.occurrences {
        latest = (0..=4)
            .map(|quarters| date_at(time - quarters * 900))
            .fold(latest, NaiveDate::max);
        if (first..end).contains(&latest) && days.last() != Some(&latest) {
            days.push(latest);
        }
    }
    let all: Vec<_> = first.iter_days().take_while(|&date| date < end).collect();
    let spread = all.iter().step_by(all.len() / DATE_COUNT + 1);
    for &date in spread.chain(days.iter().take(3)) {
        check_date(schedule, &days, date);
        let before = days.partition_point(|&day| day < date);
        assert_eq!(
            schedule.days().count(first..date),
            before as u64,
            "{first}..{date}"
        );
        assert_eq!(schedule.days().count(date..first), 0);
    }
}

fn check_date(schedule: &impl Matcher, days: &[NaiveDate], date: NaiveDate) {
    let earlier: Vec<_> = days
        .iter()
        .rev()
        .filter(|&&day| day < date)
        .copied()
        .collect();
    let later: Vec<_> = days.iter().filter(|&&day| day > date).copied().collect();
    assert_eq!(
        schedule.days().contains(date),
        days.contains(&date),
        "{date}"
    );
    for (sign, ahead) in [(1, &later), (-1, &earlier)] {
        for (count, &day) in (1..)
            .zip(ahead)
            .filter(|&(count, _)| count < 4 || count % 9 == 0)
        {
            assert_eq!(
                schedule.days().add(date, sign * count),
                Some(day),
                "{date} + {sign} * {count}"
            );
        }
    }
    let (Some(&previous), Some(&next)) = (earlier.first(), later.first()) else {
        return;
    };
    let stays = |day: NaiveDate| day.with_day(1) == date.with_day(1);
    for (roll, is_next) in [
        (Roll::Next, true),
        (Roll::Previous, false),
        (Roll::Nearest, next - date <= date - previous),
        (Roll::ModifiedNext, stays(next)),
        (Roll::ModifiedPrevious, !stays(previous)),
    ] {
        let moved = if is_next { next } else { previous };
        let expected = if days.contains(&date) { date } else { moved };
        assert_eq!(
            schedule.days().roll(date, roll),
            Some(expected),
            "{date} {roll:?}"
        );
    }
}
