//! The shortest and longest time from one occurrence to the next.

use schedule_engine::civil::Year;
use schedule_engine::{Form, Gaps, Stride, Tables};
use schedule_model::budget::{Budget, TooIntricate};

use super::day_times::TimeSets;
use super::summary::Summary;
use super::year_by_year::YearByYear;
use super::year_classes::WallBounds;

/// The shortest and longest gap in wall-clock time, if there are two occurrences.
#[must_use]
pub fn gaps(tables: &Tables<'_>) -> Option<Gaps> {
    summary(tables)?.gaps
}

/// Refuses tables whose analysis would take too long. Only steps that run on through
/// the years can make it so, and only together, so other tables are not even tried.
pub fn check_cost(tables: &Tables<'_>, step_limit: Option<u64>) -> Result<(), TooIntricate> {
    let long_steps = tables
        .pool
        .pieces
        .iter()
        .filter(|piece| piece.period > 7)
        .count();
    if long_steps > 1 {
        summary_within(tables, &mut Budget::new(step_limit.unwrap_or(40_000_000)))?;
    }
    Ok(())
}

/// For groups that repeat for ever, the ends are those of a sample of years that has every gap.
pub(super) fn summary(tables: &Tables<'_>) -> Option<Summary> {
    summary_within(tables, &mut Budget::unlimited())
        .ok()
        .flatten()
}

fn summary_within(
    tables: &Tables<'_>,
    budget: &mut Budget,
) -> Result<Option<Summary>, TooIntricate> {
    let bounds = WallBounds::of(tables);
    match tables.form {
        Form::Elapsed(elapsed) => Ok(elapsed.all().map(Summary::of_millis)),
        Form::Stride { stride, .. } => {
            let until = bounds.until.get().min(stride.last);
            let within = Stride::within(stride.first, stride.step, bounds.from.get(), until);
            Ok(within.map(Summary::of_seconds))
        }
        Form::Groups(groups) => {
            let mut years = YearByYear::new(groups, tables.pool, bounds);
            let mut sets = TimeSets::default();
            let mut whole = None;
            for year in years.years_with_every_gap().map(Year::new) {
                let index = years.diary_index(year, &mut sets, budget)?;
                if let Some(summary) = years.diary(index).summary {
                    whole = Some(summary.days_later(year.start).after(whole));
                }
            }
            Ok(whole)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::example;

    const HOUR: u64 = 3_600_000;
    const DAY: u64 = 24 * HOUR;

    #[test]
    fn gaps_are_exact() {
        for (text, expected) in [
            ("@every 1500ms", Some((1500, 1500))),
            ("0 9,17 * * MON-FRI", Some((8 * HOUR, 2 * DAY + 16 * HOUR))),
            // From 2096 to 2104.
            ("0 0 29 2 *", Some((1461 * DAY, 2921 * DAY))),
            (
                "{h(0) dates(2030/1/1%10)} {h(1) dates(2030/1/1%15)}",
                Some((HOUR, 10 * DAY)),
            ),
            ("dates(2030/1/1)", None),
        ] {
            let found = gaps(&example(text).tables()).map(|gaps| (gaps.min, gaps.max));
            assert_eq!(found, expected, "{text}");
        }
    }

    #[test]
    fn a_bound_in_the_middle_of_a_day_cuts_its_times() {
        let bounded = example("0 1,2,9,20 * * * {from:2030-01-01T02:00, until:2030-01-01T19:59}");
        assert_eq!(gaps(&bounded.tables()), Some(Gaps::even(7 * HOUR)));
    }
}
