//! Sorting a window's days by the times at which its running steps land on them.
//!
//! Every 16 hours, for one, gives 00:00 and 16:00 on one day, 08:00 on the next, and so on in turn.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::{MAX_GROUPS, SECONDS_PER_DAY};
use schedule_model::arithmetic::{gcd, lcm};
use schedule_model::budget::TooIntricate;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{Clock, DayRule, SteppedField};

use super::opening::Opening;

/// Days on which the steps land at the same times.
pub(super) struct DayClass {
    pub days: DayRule,
    /// How long after the opening day the first of them is.
    pub days_since_opening: u32,
}

pub(super) fn day_classes(
    stepped_times: &[SteppedField<u64>],
    opening: Option<&Opening<'_>>,
) -> Result<Vec<DayClass>, TooIntricate> {
    let Some(opening) = opening.filter(|_| !stepped_times.is_empty()) else {
        return Ok(vec![DayClass {
            days: DayRule::ALWAYS,
            days_since_opening: 0,
        }]);
    };
    let period = period_in_days(stepped_times);
    let later_classes = period.min(opening.longest_in_days() - 1);
    if later_classes as usize >= MAX_GROUPS {
        return Err(TooIntricate);
    }
    // The opening day is a class of its own, because a step may first land some way into it.
    let mut classes = vec![DayClass {
        days: opening.days_at(&SeriesBuf::of([0])),
        days_since_opening: 0,
    }];
    for days_since_opening in 1..=later_classes {
        let distances = SeriesBuf::every(days_since_opening, END, period, 1);
        classes.push(DayClass {
            days: opening.days_at(&distances),
            days_since_opening,
        });
    }
    Ok(classes)
}

/// After how many days all steps land at the same times again.
fn period_in_days(stepped_times: &[SteppedField<u64>]) -> u32 {
    let mut period = 1;
    for stepped in stepped_times {
        let unit = Clock::UNITS[stepped.field.time_index()];
        for step in &stepped.steps {
            let seconds = u64::from(step.step) * u64::from(unit);
            period = lcm(period, seconds / gcd(seconds, SECONDS_PER_DAY.into()));
        }
    }
    period.min(END.into()) as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::window;

    #[test]
    fn there_is_a_class_for_the_opening_and_each_day_of_the_period_that_the_window_reaches() {
        for (text, count) in [
            ("12 >=2030", 1),
            ("+[16]:0 >=2030", 3),
            ("+[16,7]:0 >=2030", 15),
            (":+[401] >=6", 1),
            (":+[401] >=M", 7),
            (":+[401] >=/5", 31),
        ] {
            let window = window(text);
            let opening = window.start.as_ref().map(Opening::new);
            let classes = day_classes(&window.stepped_times, opening.as_ref()).unwrap();
            assert_eq!(classes.len(), count, "{text}");
        }
    }
}
