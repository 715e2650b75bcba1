//! The calendars of a schedule, and the years for which they are complete.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::slice;

use schedule_engine::civil::{LAST_DAY, Unit, Year};
use schedule_engine::{KnownYears, Range};

use crate::{Combination, DayRule, Group, Operand};

/// The rules of the built-in calendars are followed for as long as days are listed.
const LAST_BUILT_IN_YEAR: u32 = 2199;
/// A shorter list, or a sparser one, is taken for one-off closures.
const FEWEST_ENTRIES: usize = 6;
const FEWEST_IN_A_YEAR: usize = 2;

/// Days that are known for only some years.
#[derive(Clone, Debug)]
pub struct Calendar {
    /// `None` for a list that is written out.
    pub name: Option<String>,
    pub years: KnownYears,
}

impl Operand {
    /// Those whose years follow on from each other, like one file for each year, count as one.
    pub fn calendars(&self) -> Vec<Calendar> {
        let mut all = Vec::new();
        self.add_calendars(None, &mut all);
        all.sort_by_key(|calendar| calendar.years.first);
        let mut joined: Vec<Calendar> = Vec::new();
        for calendar in all {
            let leads_to_it =
                |earlier: &&mut Calendar| earlier.years.last + 1 == calendar.years.first;
            match joined.iter_mut().find(leads_to_it) {
                Some(earlier) => {
                    (earlier.name, earlier.years.last) = (calendar.name, calendar.years.last)
                }
                None => joined.push(calendar),
            }
        }
        joined
    }

    fn add_calendars(&self, name: Option<&str>, all: &mut Vec<Calendar>) {
        let named = |years| Calendar {
            name: name.map(String::from),
            years,
        };
        match &self.kind {
            Combination::Named {
                name,
                built_in_from: Some(first),
                ..
            } => all.push(Calendar {
                name: Some(name.clone()),
                years: KnownYears {
                    first: *first,
                    last: LAST_BUILT_IN_YEAR,
                },
            }),
            Combination::Named { name, operand, .. } => operand.add_calendars(Some(name), all),
            Combination::Groups(groups) => {
                all.extend(
                    groups
                        .iter()
                        .filter_map(entries)
                        .filter_map(years_of_list)
                        .map(named),
                );
                #[cfg(feature = "holidays")]
                all.extend(self.places().into_iter().map(|days| {
                    let (first, last) = days.place.known_years().into_inner();
                    Calendar {
                        name: Some(alloc::format!("{days}")),
                        years: KnownYears { first, last },
                    }
                }));
            }
            #[cfg(feature = "icalendar")]
            Combination::Events(events) => {
                let instances = events.iter().flat_map(crate::Event::named_instances);
                let dates = instances
                    .map(|instance| instance.start)
                    .filter(|start| start.date_only);
                let days = dates.map(|date| date.wall.rounded_down().split().day);
                all.extend(
                    years_of_list(
                        days.map(|day| Range {
                            start: day,
                            end: day + 1,
                        })
                        .collect(),
                    )
                    .map(named),
                );
            }
            _ => self
                .parts()
                .iter()
                .for_each(|part| part.add_calendars(name, all)),
        }
    }
}

/// The years for which all of `calendars` are complete, if there are any calendars.
pub fn known_years(calendars: &[Calendar]) -> Option<KnownYears> {
    let years = || calendars.iter().map(|calendar| calendar.years);
    Some(KnownYears {
        first: years().map(|own| own.first).max()?,
        last: years().map(|own| own.last).min()?,
    })
}

/// The dates and ranges of a group that is nothing but a list of them.
fn entries(group: &Group) -> Option<Vec<Range>> {
    let ([clause], [true, true, true]) = (&group.days[..], group.implied_zeros) else {
        return None;
    };
    let rules = match &clause.value {
        DayRule::Any(rules) => rules,
        only => slice::from_ref(only),
    };
    let entry = |rule: &DayRule| match rule {
        DayRule::Dated(Unit::Day, days) if days.is_plain() => {
            days.runs_from(0).next().filter(|run| run.end <= LAST_DAY)
        }
        _ => None,
    };
    rules.iter().map(entry).collect()
}

/// From the first to the last year that has half as many entries as the average, or more.
fn years_of_list(mut entries: Vec<Range>) -> Option<KnownYears> {
    entries.sort();
    let mut counts = BTreeMap::<u32, usize>::new();
    let mut end = None;
    for entry in entries {
        // Days in a row are one entry, however they were written.
        if end.is_none_or(|end| end < entry.start) {
            *counts.entry(Year::of(entry.start).number).or_default() += 1;
        }
        end = end.max(Some(entry.end));
    }
    let total: usize = counts.values().sum();
    let year_count = (counts.last_key_value()?.0 - counts.first_key_value()?.0) as usize + 1;
    if total < FEWEST_ENTRIES.max(FEWEST_IN_A_YEAR * year_count) {
        return None;
    }
    counts.retain(|_, count| 2 * *count * year_count >= total);
    Some(KnownYears {
        first: *counts.first_key_value()?.0,
        last: *counts.last_key_value()?.0,
    })
}
