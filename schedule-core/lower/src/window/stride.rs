//! A window that is one step between fixed instants and nothing else.

use schedule_engine::{Dst, Form, Stride, WallTick};
use schedule_model::{Clock, DayRule, Field, Window};

use super::bound::{Side, edge};
use super::opening::Opening;
use crate::tables::form_buf::FormBuf;

/// The window as evenly spaced ticks, if it is that.
pub(super) fn as_stride(window: &Window, opening: &Opening<'_>, dst: Dst) -> Option<FormBuf> {
    let [stepped] = &window.stepped_times[..] else {
        return None;
    };
    let [step] = stepped.steps[..] else {
        return None;
    };
    let is_step_alone = stepped.plain == 0 && !stepped.negated;
    let is_every_day =
        window.stepped_dates.is_empty() && window.group.day_rule() == DayRule::ALWAYS;
    if !is_step_alone || !is_every_day || !has_one_time_per_unit(window.group.clock, stepped.field)
    {
        return None;
    }

    let from = edge(opening.bound, Side::Start)?;
    let end = match &window.end {
        Some(bound) => edge(bound, Side::End)?,
        None => WallTick::END,
    };
    let unit = i64::from(Clock::UNITS[stepped.field.time_index()]);
    let delay = step.delay(opening.value(stepped.field));
    let units_since_midnight = i64::from(opening.second) / unit + i64::from(delay);
    // The clock's first time is that of the finer fields, as the others begin at 0.
    let origin = WallTick::on(opening.day?, window.group.clock.first())
        .plus_seconds(units_since_midnight * unit);
    let seconds_per_step = i64::from(step.step) * unit;
    Some(
        match Stride::within(
            origin.get(),
            seconds_per_step,
            from.get(),
            end.previous().get(),
        ) {
            Some(stride) => FormBuf::of_form(Form::Stride { stride, dst }),
            None => FormBuf::default(),
        },
    )
}

/// Whether the fields coarser than `field` allow anything, and each finer one a single value.
fn has_one_time_per_unit(clock: Clock, field: Field) -> bool {
    let index = field.time_index();
    let fields = clock.fields();
    let coarser = &fields[..index];
    let finer = &fields[index + 1..];
    Clock::ALWAYS.fields().starts_with(coarser)
        && finer.iter().all(|values| values.count_ones() == 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{occurrences, window};

    fn is_stride(text: &str) -> bool {
        let window = window(text);
        as_stride(
            &window,
            &Opening::new(window.start.as_ref().unwrap()),
            Dst::ONCE,
        )
        .is_some()
    }

    #[test]
    fn a_lone_step_between_fixed_instants_is_a_stride() {
        let text = ":20+[26]:5 >=2030/1/1 6:15 <2030/1/1 6:47";
        assert!(is_stride(text));
        assert_eq!(
            occurrences(text),
            ["2030-01-01 06:20:05", "2030-01-01 06:46:05", "none"]
        );
    }

    #[test]
    fn anything_more_is_not() {
        for text in [
            ":+[7] >=6",
            ":+[7] >=2030 <18",
            ":+[7,11] >=2030",
            ":5,+[7] >=2030",
            ":!+[7] >=2030",
            "9:+[7] >=2030",
            ":+[7]:0,30 >=2030",
            "M :+[7] >=2030",
            "/+[2] :+[7] >=2030",
        ] {
            assert!(!is_stride(text), "{text}");
        }
    }
}
