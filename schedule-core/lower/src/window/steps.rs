//! Where the running steps of a field land, counted from a window's opening.

use alloc::vec::Vec;

use schedule_engine::bit_ops::has_bit;
use schedule_engine::civil::Unit;
use schedule_engine::{MonthMask, TimeOfDay, WallTick};
use schedule_model::bit_sets::bits;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{Clock, DayRule, Field, Recurrence, RunningStep, SteppedField};

use super::bound::WHOLE_MINUTE;
use super::opening::Opening;

/// The days on which a year, month or day field holds.
pub(super) fn days(stepped: &SteppedField<DayRule>, opening: &Opening<'_>) -> DayRule {
    let mut rules = Vec::new();
    for &step in &stepped.steps {
        rules.push(days_of_step(stepped.field, step, opening));
    }
    rules.push(stepped.plain.clone());
    let rule = DayRule::any(rules);
    if stepped.negated {
        rule.negated()
    } else {
        rule
    }
}

fn days_of_step(field: Field, step: RunningStep, opening: &Opening<'_>) -> DayRule {
    let opening_value = opening.value(field);
    let distances = SeriesBuf::every(
        step.delay(opening_value).min(END),
        END,
        step.step,
        step.width,
    );
    let unit = match (field, opening.day) {
        (Field::Day, _) => return opening.days_at(&distances),
        // The window opens each year, so the count ends with December.
        (Field::Month, None) => {
            let months =
                (opening_value..=12).filter(|month| distances.contains(month - opening_value));
            return DayRule::Months(MonthMask::from_numbers(bits(months)));
        }
        (Field::Month, Some(_)) => Unit::Month,
        _ => Unit::Year,
    };
    let origin = unit.first_counted(opening.day.unwrap_or(0));
    DayRule::Dated(unit, distances.shifted(origin as i32))
}

/// A minute of a day on which a window is open.
#[derive(Clone, Copy)]
pub(super) struct WindowMinute {
    pub days_since_opening: u32,
    pub hour: u32,
    pub minute: u32,
}

/// The seconds of a minute in which an hour, minute or second field holds.
pub(super) fn seconds(stepped: &SteppedField<u64>, opening: &Opening<'_>, at: WindowMinute) -> u64 {
    let mut seconds = match stepped.field {
        Field::Hour => whole_minute_if(has_bit(stepped.plain, at.hour)),
        Field::Minute => whole_minute_if(has_bit(stepped.plain, at.minute)),
        _ => stepped.plain,
    };
    let elapsed = units_since_opening(stepped.field, opening, at);
    let opening_value = opening.value(stepped.field);
    for step in &stepped.steps {
        // The units from this minute's start to where the step next lands.
        let mut wait = i64::from(step.delay(opening_value)) - elapsed;
        if wait.is_negative() {
            wait = wait.rem_euclid(step.step.into());
        }
        seconds |= match stepped.field {
            Field::Second => bits((wait.min(60) as u32..60).step_by(step.step as usize)),
            _ => whole_minute_if(wait == 0),
        };
    }
    if stepped.negated { !seconds } else { seconds }
}

fn whole_minute_if(holds: bool) -> u64 {
    if holds { WHOLE_MINUTE } else { 0 }
}

/// How often a field has moved on from the opening to a minute's start. Negative before it.
fn units_since_opening(field: Field, opening: &Opening<'_>, at: WindowMinute) -> i64 {
    // Like the opening's second, this counts from the start of the opening's minute, hour or day.
    let second = match opening.bound.recurrence() {
        Recurrence::Every(Field::Minute) => 0,
        Recurrence::Every(Field::Hour) => TimeOfDay::seconds(0, at.minute, 0).into(),
        _ => WallTick::on(
            at.days_since_opening,
            TimeOfDay::seconds(at.hour, at.minute, 0),
        )
        .get(),
    };
    let unit = i64::from(Clock::UNITS[field.time_index()]);
    second / unit - i64::from(opening.second) / unit
}

#[cfg(test)]
mod tests {
    use crate::testing::occurrences;

    #[test]
    fn months_and_years_count_on_from_the_opening() {
        for (text, months) in [
            ("+[5]/1 0 >=3/", ["2030-03", "2030-08", "2031-03"]),
            ("+[5]/1 0 >=2030/3/1", ["2030-03", "2030-08", "2031-01"]),
            ("!+[2]/1 0 >=2030", ["2030-02", "2030-04", "2030-06"]),
            ("+[3]/1/1 0 >=2029", ["2032-01", "2035-01", "2038-01"]),
        ] {
            let expected = months.map(|month| [month, "-01 00:00:00"].concat());
            assert_eq!(occurrences(text), expected, "{text}");
        }
    }

    #[test]
    fn times_count_on_from_the_opening() {
        for (text, times) in [
            (":20+[25] >=6:15", ["06:20:00", "06:45:00", "07:10:00"]),
            (":7,+[40] >=6", ["06:00:00", "06:07:00", "06:40:00"]),
            ("7,+[5]:0 >=6", ["06:00:00", "07:00:00", "11:00:00"]),
            (":!+[2] >=6:15", ["06:16:00", "06:18:00", "06:20:00"]),
            ("::+[45] >=6:0:30", ["06:00:30", "06:01:15", "06:02:00"]),
            (":+[25] >=:20", ["00:20:00", "00:45:00", "01:20:00"]),
            ("::+[25] >=::20", ["00:00:20", "00:00:45", "00:01:20"]),
            ("::5,+[5] >=6 <6:1", ["06:00:00", "06:00:05", "06:00:10"]),
        ] {
            let expected = times.map(|time| ["2030-01-01 ", time].concat());
            assert_eq!(occurrences(text), expected, "{text}");
        }
    }
}
