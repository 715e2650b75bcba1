//! Days counted from Western Easter Sunday.

use schedule_engine::Range;
use schedule_engine::civil::{LAST_YEAR, Year, weekday};

use crate::days::day_bits::DayBits;

/// The days of `frame` that are at one of these distances from an Easter Sunday.
pub(crate) fn days(distances: &[i32], frame: Range) -> DayBits {
    let mut days = DayBits::empty(frame);
    // A distance can reach into the frame from the second year outside it.
    let first_year = Year::of(frame.start).number.saturating_sub(2).max(1);
    let last_year = LAST_YEAR.min(Year::of(frame.end - 1).number + 2);
    for year in first_year..=last_year {
        let sunday = sunday(Year::new(year));
        for &distance in distances {
            if let Some(day) = sunday.checked_add_signed(distance) {
                days.insert(day);
            }
        }
    }
    days
}

/// The Sunday after the first full moon from March 21, by the Gregorian tables of the moon.
fn sunday(year: Year) -> u32 {
    let century = year.number / 100;
    // The moon's phases come back to the same dates after 19 years.
    let lunar_year = year.number % 19;
    let dropped_leap_days = century - century / 4;
    let lunar_drift = (8 * century + 13) / 25;
    let mut days_to_moon = (19 * lunar_year + 15 + dropped_leap_days - lunar_drift) % 30;
    // The tables have no such moon after April 18, and none twice on it within 19 years.
    if days_to_moon == 29 || (days_to_moon == 28 && lunar_year > 10) {
        days_to_moon -= 1;
    }
    let march_21 = year.month(3).start + 20;
    let day_after_moon = march_21 + days_to_moon + 1;
    day_after_moon + 6 - weekday(day_after_moon)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::day_of;

    #[test]
    fn easter_is_right_at_its_extremes_and_in_the_exceptional_years() {
        let known = [
            (1818, 3, 22),
            (1943, 4, 25),
            (1954, 4, 18),
            (1981, 4, 19),
            (2000, 4, 23),
            (2049, 4, 18),
            (2076, 4, 19),
            (2285, 3, 22),
        ];
        for (year, month, day) in known {
            assert_eq!(sunday(Year::new(year)), day_of(year, month, day), "{year}");
        }
    }

    #[test]
    fn a_distance_reaches_in_from_another_year() {
        let frame = Range {
            start: day_of(2030, 1, 1),
            end: day_of(2031, 1, 1),
        };
        let expected = day_of(2031, 4, 13) - 366;
        assert!(days(&[-366], frame).members().eq([expected]));
    }
}
