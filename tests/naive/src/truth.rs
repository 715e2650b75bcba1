//! All the occurrences of a stretch of time, and the queries as steps through them.

use std::ops::Range;

use jiff::tz::TimeZone;

use super::{DAY, FIRST, LAST, Naive, offset};

/// From the first second of 1900 to the first of 2200.
const LIMITED_YEARS: Range<i64> = -2_208_988_800..7_258_118_400;

/// All the occurrences in `from..to`.
#[derive(Debug)]
pub struct Truth {
    /// The first second that is known.
    pub from: i64,
    /// The second after the last that is known.
    pub to: i64,
    /// In order.
    pub occurrences: Vec<i64>,
    /// The instant at which year 9999 ends on the wall clock.
    pub calendar_end: i64,
}

impl Naive {
    /// The instants at which the library has to be exact.
    pub fn exact_range(&self, zone: &TimeZone) -> Range<i64> {
        let instant = |wall: i64| wall - offset(zone, wall);
        if self.is_limited {
            instant(LIMITED_YEARS.start)..instant(LIMITED_YEARS.end)
        } else if self.is_dated && self.days_later > 0 {
            // The library has no dated days before year 1 to move in.
            instant(FIRST + self.days_later * DAY)..LAST + 1
        } else {
            FIRST..LAST + 1
        }
    }

    /// Reaches out from `time` by at least `nearest` seconds each way, and on until it has some
    /// occurrences or has gone far.
    pub fn truth_around(&self, zone: &TimeZone, time: i64, nearest: i64) -> Truth {
        let exact = self.exact_range(zone);
        let farthest = if self.is_slow { 3 * DAY } else { 1500 * DAY };
        let reach = |direction: i64| {
            let (mut end, mut distance, mut found) = (time, 0, Vec::new());
            while distance < nearest || (found.len() < 30 && distance < farthest) {
                distance += distance.clamp(100, DAY);
                let start = end;
                end = (time + direction * distance).clamp(exact.start, exact.end);
                found.extend(self.occurrences(zone, start.min(end), start.max(end)));
            }
            found.sort_by_key(|found| found * direction);
            // The last step may have met a whole day of seconds.
            if let Some(&beyond) = found.get(nearest as usize * 5) {
                found.truncate(nearest as usize * 5);
                end = if direction > 0 { beyond } else { beyond + 1 };
            }
            found.sort();
            (end, found)
        };
        let ((from, before), (to, after)) = (reach(-1), reach(1));
        Truth {
            from,
            to,
            occurrences: [before, after].concat(),
            calendar_end: LAST + 1 - offset(zone, LAST),
        }
    }
}

impl Truth {
    /// The occurrences in `from..to`.
    pub fn between(&self, from: i64, to: i64) -> &[i64] {
        let index = |time| self.occurrences.partition_point(|&found| found < time);
        &self.occurrences[index(from)..index(to.max(from))]
    }

    /// Whether a second is an occurrence.
    pub fn matches(&self, time: i64) -> bool {
        self.occurrences.binary_search(&time).is_ok()
    }

    /// The first later second that differs from `time` in whether it matches, if that is known.
    pub fn next_change(&self, time: i64) -> Option<i64> {
        let later = self.between(time + 1, self.to);
        if !self.matches(time) {
            return later.first().copied();
        }
        let run = (time + 1..)
            .zip(later)
            .take_while(|(second, found)| second == *found);
        // The end of the calendar is no change.
        Some(time + 1 + run.count() as i64).filter(|&end| end < self.to.min(self.calendar_end))
    }

    /// The part of each matching second that lies in `millis`, in milliseconds.
    fn open_parts(&self, millis: Range<i64>) -> impl DoubleEndedIterator<Item = Range<i64>> {
        self.between(
            millis.start.div_euclid(1000),
            millis.end.div_euclid(1000) + 1,
        )
        .iter()
        .map(move |second| {
            (second * 1000).max(millis.start)..(second * 1000 + 1000).min(millis.end)
        })
        .filter(|part| !part.is_empty())
    }

    /// The runs of matching seconds, cut to `millis`, in milliseconds.
    pub fn spans(&self, millis: Range<i64>) -> Vec<Range<i64>> {
        let mut spans: Vec<Range<i64>> = Vec::new();
        for part in self.open_parts(millis) {
            match spans.last_mut() {
                Some(span) if span.end == part.start => span.end = part.end,
                _ => spans.push(part),
            }
        }
        spans
    }

    /// From when it is open for `needed` before `end`, if that is known. All are milliseconds.
    pub fn latest_start(&self, end: i64, mut needed: i64) -> Option<i64> {
        if needed == 0 {
            return Some(end);
        }
        for part in self.open_parts(self.from * 1000..end).rev() {
            if part.end - needed >= part.start {
                return Some(part.end - needed);
            }
            needed -= part.end - part.start;
        }
        None
    }

    /// When it has been open for `needed` since `start`, if that is known. All are milliseconds.
    pub fn deadline(&self, start: i64, mut needed: i64) -> Option<i64> {
        if needed == 0 {
            return Some(start);
        }
        for part in self.open_parts(start..self.to * 1000) {
            if part.start + needed <= part.end {
                return Some(part.start + needed);
            }
            needed -= part.end - part.start;
        }
        None
    }
}
