//! Where a window opens: the point from which its running steps count.

use schedule_engine::civil::{Date, LAST_DAY, Unit};
use schedule_engine::{SECONDS_PER_DAY, TimeOfDay, WeekdayMask};
use schedule_model::bit_sets::bits;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{Bound, CountFrom, Cycle, DayMark, DayRule, Field, Recurrence};

use super::bound::{DayComparison, NamedTicks, NamedTime};

/// The point of a start bound from which steps count.
pub(super) struct Opening<'a> {
    pub bound: &'a Bound,
    /// The day, if the bound never recurs.
    pub day: Option<u32>,
    /// The second of the day, or of the hour or minute with which the bound recurs.
    pub second: u32,
    /// Whether that is on the day after those that the bound names.
    is_day_after: bool,
}

impl<'a> Opening<'a> {
    pub fn new(bound: &'a Bound) -> Self {
        // `>6` leaves out 06:00:00 but still counts from it; `>2030` starts afresh with 2031.
        let [_, _, given_second] = bound.time;
        let opens_after_bound = !bound.inclusive && given_second.is_none();

        let time = NamedTime::of(bound);
        let mut second = time.second;
        if opens_after_bound {
            second += time.length.unwrap_or(SECONDS_PER_DAY);
        }
        let day = NamedTicks::of(bound).map(|named| {
            let tick = if opens_after_bound {
                named.end
            } else {
                named.start
            };
            tick.split().day.min(LAST_DAY)
        });
        Self {
            bound,
            day,
            second: second % SECONDS_PER_DAY,
            is_day_after: second == SECONDS_PER_DAY,
        }
    }

    /// The most days that one opening of the window touches.
    pub fn longest_in_days(&self) -> u32 {
        match self.bound.recurrence() {
            Recurrence::Never => END,
            Recurrence::Every(Field::Year) => 366,
            Recurrence::Every(Field::Month) => 31,
            Recurrence::Weekly => 7,
            Recurrence::Every(_) => 1,
        }
    }

    /// What a field reads at the opening; its first value if that varies.
    pub fn value(&self, field: Field) -> u32 {
        let time = TimeOfDay::of(self.second);
        match field {
            Field::Year => self.date().year,
            Field::Month => self.date().month,
            Field::Day => self.date().day,
            Field::Hour => time.hour,
            Field::Minute => time.minute,
            Field::Second => time.second,
        }
    }

    /// For a bound that recurs, the month or day may be one past the last that there is.
    fn date(&self) -> Date {
        if let Some(day) = self.day {
            return Date::of(day);
        }
        let carry = u32::from(self.is_day_after);
        let month = match (self.bound.month, &self.bound.day) {
            (Some(month), None) => month + carry,
            (Some(month), Some(_)) => month,
            (None, _) => 1,
        };
        let day = match self.bound.day {
            Some(DayMark::OfMonth(day)) => day + carry,
            _ => 1,
        };
        Date {
            year: 1,
            month,
            day,
        }
    }

    /// The days that are these numbers of days after the opening.
    pub fn days_at(&self, distances: &SeriesBuf) -> DayRule {
        match (self.bound.recurrence(), &self.bound.day) {
            (Recurrence::Never, _) => {
                DayRule::Dated(Unit::Day, distances.shifted(self.day.unwrap_or(0) as i32))
            }
            (Recurrence::Weekly, Some(DayMark::OfWeek(day))) => {
                let first = day + u32::from(self.is_day_after);
                let since_sunday = (first..7).filter(|day| distances.contains(day - first));
                DayRule::Weekdays(WeekdayMask::from_sunday_first(bits(since_sunday)))
            }
            (Recurrence::Every(Field::Year), _) => self.days_in_cycle_at(Cycle::Year, distances),
            (Recurrence::Every(Field::Month), _) => self.days_in_cycle_at(Cycle::Month, distances),
            // It opens at least daily, so every day is an opening day.
            _ => DayRule::constant(distances.contains(0)),
        }
    }

    fn days_in_cycle_at(&self, cycle: Cycle, distances: &SeriesBuf) -> DayRule {
        let DayComparison { same, later } = DayComparison::with(self.bound);
        let open_days = if self.is_day_after {
            later
        } else {
            DayRule::any([same, later])
        };
        DayRule::Nth {
            cycle,
            count_from: CountFrom::Start,
            // The opening day, at distance 0, is at position 1.
            positions: distances.shifted(1),
            among: open_days.into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{bound, occurrences};

    #[test]
    fn an_exclusive_bound_opens_after_what_it_names_unless_that_is_a_second() {
        let fields = [
            Field::Year,
            Field::Month,
            Field::Day,
            Field::Hour,
            Field::Minute,
            Field::Second,
        ];
        for (text, values) in [
            (">=2030/2/3 4:5:6", [2030, 2, 3, 4, 5, 6]),
            (">2030/2/3 4", [2030, 2, 3, 4, 0, 0]),
            (">2030", [2031, 1, 1, 0, 0, 0]),
            (">9999", [9999, 12, 31, 0, 0, 0]),
            (">=3/", [1, 3, 1, 0, 0, 0]),
            (">3/", [1, 4, 1, 0, 0, 0]),
            (">3/15", [1, 3, 16, 0, 0, 0]),
        ] {
            let bound = bound(text);
            let opening = Opening::new(&bound);
            assert_eq!(fields.map(|field| opening.value(field)), values, "{text}");
        }
    }

    #[test]
    fn days_count_again_from_each_opening() {
        for (text, days) in [
            ("/+[2] 0 >W", ["01-03", "01-05", "01-10"]),
            ("/+[9] 0 >=/20", ["01-20", "01-29", "02-20"]),
            ("/+[40] 0 >3/15", ["03-16", "04-25", "06-04"]),
            ("/+[40] 0 >=2029/12/31", ["02-09", "03-21", "04-30"]),
        ] {
            let expected = days.map(|day| ["2030-", day, " 00:00:00"].concat());
            assert_eq!(occurrences(text), expected, "{text}");
        }
    }
}
