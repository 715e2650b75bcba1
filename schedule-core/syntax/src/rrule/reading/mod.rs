//! From the lines of an iCalendar text to its events.
//!
//! `property` unfolds a line, `components` sorts the lines, and `series` finds the events that
//! count. `event` reads each of them, with `rule`, `values` and `zones`. `clock` puts their times
//! in the schedule's zone, and `canonical` writes the result down again.

mod canonical;
mod clock;
mod components;
mod event;
mod forbidden;
mod observances;
mod overrides;
mod property;
mod rule;
mod series;
mod sifting;
mod values;
mod zone_names;
mod zones;

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::budget::Budget;
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::zones::NamedZone;
use schedule_model::{Body, Combination, Movement, Operand, Spelling};

use self::clock::Clock;
use self::components::Calendar;
use self::event::Draft;
use self::overrides::{Entry, Resolver};
use self::property::{Property, Unfolded};
use self::zones::Zones;
use super::MAX_RULES;
use super::lines::Lines;
use crate::cursor::Cursor;
use crate::picking::Picker;
use crate::request::Context;
use crate::zoning::{ZONE_COST, Zoning};

/// A file in the wrong form has the same fault in every event.
const MOST_ERRORS: usize = 10;

/// What becomes of an event that has an error.
#[derive(Clone, Copy)]
enum OnBrokenEvent {
    Refuse,
    LeaveOut,
}

impl OnBrokenEvent {
    /// Deals with an event's errors, which come after the first `skipped` diagnostics.
    fn leaves_out(self, skipped: usize, report: &mut Report<'_>) -> bool {
        match self {
            Self::LeaveOut => report.soften(skipped, code::LEFT_OUT, "the event is left out"),
            Self::Refuse => report.add_advice(
                skipped,
                "leave such events out, with --skip-broken-events in the command, \
                 allow = [broken_events] in the macro or Options::skip_broken_events",
            ),
        }
        matches!(self, Self::LeaveOut)
    }
}

/// A body that is not empty, and its canonical text.
pub(crate) fn parse(
    cursor: Cursor<'_>,
    context: &mut Context<'_>,
    zoning: &mut Zoning<'_>,
    report: &mut Report<'_>,
) -> Option<(Body, String)> {
    let (errors_before, span) = (report.error_count(), cursor.trimmed());
    let on_broken = if context.request.skips_broken_events {
        OnBrokenEvent::LeaveOut
    } else {
        OnBrokenEvent::Refuse
    };
    let lines = sifting::lines_that_matter(
        Lines::new(cursor),
        context.picker.is_picking(),
        on_broken,
        report,
    )?;
    let unfolded: Vec<_> = lines
        .iter()
        .map(|line| Unfolded::of(line, cursor))
        .collect();
    let properties = lines.iter().zip(&unfolded).map(Property::new);
    let calendar = Calendar::read(
        properties.flat_map(|own| own.start_within().into_iter().chain([own])),
        report,
    )?;

    let mut zones = Zones::new(&calendar, zoning.source, context.budget.is_strict());
    let entries = entries(&calendar, &mut zones, context.picker, on_broken, report);
    context.budget.renew(Budget::for_operators());
    let paid = context.budget.spend_if_strict(zones.count() * ZONE_COST);
    let mut resolver = Resolver {
        zones: &zones,
        count_instances: context.request.count_instances,
        budget: context.budget,
    };
    let drafts = paid
        .and_then(|()| resolver.resolve(entries, report))
        .map_err(|_| report.too_costly(span))
        .ok()?;
    let mut rules = drafts
        .iter()
        .flat_map(|draft| draft.rules.iter().chain(&draft.removed_rules));
    if let Some(excess) = rules.nth(MAX_RULES) {
        report
            .error(
                code::TOO_MANY_GROUPS,
                excess.span,
                "there are too many rules",
            )
            .label(format_args!("the limit is {MAX_RULES}"));
    }
    if report.error_count() > errors_before {
        return None;
    }
    if calendar.events.is_empty() {
        report
            .warning(code::EMPTY_LIST, span, "the calendar has no events")
            .help("an export that failed can leave it empty");
    }
    let (clock, other_zones) = Clock::of(&drafts, &zones, zoning);
    if let Some(own_zone) = calendar.own_zone {
        clock.check_own_zone(own_zone, &drafts, report);
    }
    let whole = on_their_clocks(drafts, &clock, other_zones, span);
    let text = whole.spelling.as_ref().map(|own| own.text.clone());
    Some((Body::wall_clock(span, whole.kind), text.unwrap_or_default()))
}

/// The events that count, and the series that those may depend on.
fn entries<'a>(
    calendar: &Calendar<'a>,
    zones: &mut Zones<'_, 'a>,
    picker: &mut Picker,
    on_broken: OnBrokenEvent,
    report: &mut Report<'_>,
) -> Vec<Entry<'a>> {
    let errors_before = report.error_count();
    let members = series::current(&calendar.events, zones, report);
    // An event that replaces an instance has the fields of its series, unless it has its own.
    let mut of_series = BTreeMap::new();
    let of_none = picker.of_no_fields();
    for member in members.iter().filter(|member| !member.replaced.is_empty()) {
        of_series.insert(
            series::uid(member.component),
            picker.test(of_none, member.component.fields()),
        );
    }
    picker.has_met_a_file = true;
    let mut entries = Vec::new();
    for member in &members {
        let uid = series::uid(member.component);
        let inherited = of_series.get(&uid).filter(|_| member.is_a_replacement);
        let matches = picker.test(
            inherited.copied().unwrap_or(of_none),
            member.component.fields(),
        );
        let is_picked = picker.keeps(matches);
        if !is_picked && member.replaced.is_empty() {
            continue;
        }
        let (known, known_errors) = (report.count(), report.error_count());
        let draft = event::read(member, zones, report);
        if report.error_count() == known_errors {
            let revision = series::revision(member.component);
            entries.extend(draft.map(|draft| Entry {
                draft,
                uid,
                revision,
                is_picked,
            }));
        } else if members.len() > 1 && on_broken.leaves_out(known, report) {
            zones.forget_faults();
        } else if report.error_count() >= errors_before + MOST_ERRORS {
            break;
        }
    }
    entries
}

/// One expression for the events on the schedule's clock, and one for those of each other zone.
fn on_their_clocks(
    drafts: Vec<Draft>,
    clock: &Clock<'_, '_, '_>,
    zones: Vec<NamedZone>,
    span: Span,
) -> Operand {
    let mut at_home = Vec::new();
    let mut elsewhere: Vec<_> = zones.iter().map(|_| Vec::new()).collect();
    for draft in drafts {
        match clock.index_among(&zones, &draft) {
            Some(index) => elsewhere[index].push(draft),
            None => at_home.push(draft),
        }
    }
    let expression = |drafts: Vec<Draft>, clock: &Clock<'_, '_, '_>| {
        let events: Vec<_> = drafts.into_iter().map(|draft| clock.event(draft)).collect();
        let spelling = Some(Spelling {
            dialect: Dialect::Rrule,
            text: canonical::text(&events),
            shows_dialect: true,
            is_date_list: false,
        });
        let kind = Combination::Events(events);
        Operand {
            span,
            kind,
            spelling,
        }
    };
    let on_one_clock = |drafts: Vec<Draft>, clock: &Clock<'_, '_, '_>| {
        let mut by_days = BTreeMap::<_, Vec<_>>::new();
        if drafts.is_empty() {
            return expression(drafts, clock);
        }
        for draft in drafts {
            by_days.entry(draft.days_moved).or_default().push(draft);
        }
        let moved = |(days, drafts)| match (days, expression(drafts, clock)) {
            (0, own) => own,
            (_, own) => Operand::new(span, Combination::Moved(own.into(), Movement::Shift(days))),
        };
        any_of(by_days.into_iter().map(moved).collect(), span)
    };
    let mut parts = Vec::new();
    if zones.is_empty() || !at_home.is_empty() {
        parts.push(on_one_clock(at_home, clock));
    }
    for (zone, drafts) in zones.into_iter().zip(elsewhere) {
        let own = on_one_clock(drafts, &clock.in_zone(&zone));
        parts.push(Operand::new(span, Combination::InZone(zone, own.into())));
    }
    any_of(parts, span)
}

fn any_of(mut parts: Vec<Operand>, span: Span) -> Operand {
    match parts.len() {
        1 => parts.remove(0),
        _ => Operand::new(span, Combination::Or(parts)),
    }
}
