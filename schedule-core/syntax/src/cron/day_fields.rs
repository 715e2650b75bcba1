//! The items of the two day fields, with `L`, `W` and `#`.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::civil::WEEKDAY_NAMES;
use schedule_engine::{MonthDayMask, WeekdayMask};
use schedule_model::diagnostic::Report;
use schedule_model::series::SeriesBuf;
use schedule_model::{CountFrom, Cycle, DayRule};

use super::field_kind::{DAY_OF_MONTH, FieldKind};
use super::{Variant, field_errors, item};
use crate::cursor::Cursor;
use crate::names::short;

/// Only a lone `*` or `?` leaves a day field out.
pub(super) fn is_given(field: Cursor<'_>) -> bool {
    !matches!(field.bytes(), b"*" | b"?")
}

pub(super) fn days(field: Cursor<'_>, variant: Variant, report: &mut Report<'_>) -> DayRule {
    DayRule::any(
        field
            .split(',')
            .filter_map(|item| day_item(item, field, variant, report)),
    )
}

pub(super) fn weekdays(field: Cursor<'_>, variant: Variant, report: &mut Report<'_>) -> DayRule {
    const SATURDAY: WeekdayMask = WeekdayMask::only(5);
    let kind = variant.weekday().in_variant(variant);
    DayRule::any(field.split(',').filter_map(|item| {
        if variant.has_quartz_forms() && item.rest().eq_ignore_ascii_case("L") {
            // There, `L` alone is the last day of the week.
            return Some(DayRule::Weekdays(SATURDAY));
        }
        weekday_item(&kind, item, report)
    }))
}

fn day_item(
    item: Cursor<'_>,
    field: Cursor<'_>,
    variant: Variant,
    report: &mut Report<'_>,
) -> Option<DayRule> {
    let mut cursor = item;
    if cursor.eat_ignoring_case("L") {
        return day_from_the_end(cursor, item, variant, report);
    }
    if !item.rest().ends_with(['W', 'w']) {
        let days = item::mask(&DAY_OF_MONTH.in_variant(variant), item, report);
        return Some(DayRule::MonthDays(MonthDayMask::from_numbers(days)));
    }
    let day = item::value(&DAY_OF_MONTH, &mut cursor, item, report)?.valid()?;
    cursor.eat_ignoring_case("W");
    expect_end(cursor, item, report)?;
    if variant == Variant::Standard && field.rest().contains(',') {
        let message = format_args!("'{}' cannot be in a list", item.rest());
        field_errors::error(&DAY_OF_MONTH, item.span(), message, report)
            .label("a day with `W` stands alone");
    }
    Some(DayRule::NearestWeekday(day as i32))
}

/// Reads what follows the `L` of `L`, `L-3`, `LW`, `L-3W` or `LW-3`.
fn day_from_the_end(
    mut cursor: Cursor<'_>,
    item: Cursor<'_>,
    variant: Variant,
    report: &mut Report<'_>,
) -> Option<DayRule> {
    let is_from_last_weekday = variant.has_quartz_forms() && cursor.eat_ignoring_case("W-");
    let mut position = 1;
    if is_from_last_weekday || cursor.eat("-") {
        let Some((days_before @ 0..=30, _)) = cursor.number() else {
            field_errors::malformed(&DAY_OF_MONTH, item, report).label("expected `L-0` to `L-30`");
            return None;
        };
        position += days_before;
    }
    let rule = if is_from_last_weekday {
        let after_last_weekday = DayRule::After(Box::new(DayRule::NearestWeekday(-1)));
        DayRule::Nth {
            cycle: Cycle::Month,
            count_from: CountFrom::End,
            positions: SeriesBuf::of([position]),
            among: Box::new(after_last_weekday.negated()),
        }
    } else if cursor.eat_ignoring_case("W") {
        DayRule::NearestWeekday(-(position as i32))
    } else {
        DayRule::nth_day(Cycle::Month, CountFrom::End, SeriesBuf::of([position]))
    };
    expect_end(cursor, item, report)?;
    Some(rule)
}

fn expect_end(cursor: Cursor<'_>, item: Cursor<'_>, report: &mut Report<'_>) -> Option<()> {
    if cursor.is_done() {
        return Some(());
    }
    field_errors::malformed(&DAY_OF_MONTH, item, report)
        .label("expected a form such as `L`, `L-3`, `LW` or `15W`");
    None
}

fn weekday_item(kind: &FieldKind, item: Cursor<'_>, report: &mut Report<'_>) -> Option<DayRule> {
    let text = item.rest();
    let suffix_at = (text.bytes().position(|byte| byte == b'#'))
        .or_else(|| text.strip_suffix(['L', 'l']).map(str::len));
    let Some(suffix_at) = suffix_at else {
        let sunday_first = item::mask(kind, item, report) >> kind.first;
        return Some(DayRule::Weekdays(WeekdayMask::from_sunday_first(
            sunday_first,
        )));
    };

    let errors_before = report.error_count();
    let rule = nth_weekday(kind, item, item.position() + suffix_at, report);
    if rule.is_none() && report.error_count() == errors_before {
        field_errors::malformed(kind, item, report)
            .label("expected one weekday with `L` or with `#1` to `#5`, as in `FRIL` or `MON#2`");
    }
    rule
}

/// Reads `FRIL` or `MON#2`.
fn nth_weekday(
    kind: &FieldKind,
    item: Cursor<'_>,
    suffix_at: usize,
    report: &mut Report<'_>,
) -> Option<DayRule> {
    let (mut day, mut suffix) = item.split_at(suffix_at);
    if day.is_done() {
        return None;
    }
    let weekday = item::value(kind, &mut day, item, report)?.valid()?;
    let (count_from, position) = if suffix.eat_ignoring_case("L") {
        (CountFrom::End, 1)
    } else {
        suffix.eat("#");
        (CountFrom::Start, suffix.number()?.0)
    };
    if !day.is_done() || !suffix.is_done() || !(1..=5).contains(&position) {
        return None;
    }
    let weekday = WeekdayMask::from_sunday_first(1 << ((weekday - kind.first) % 7));
    Some(DayRule::nth_weekday(
        weekday,
        count_from,
        SeriesBuf::of([position]),
    ))
}

/// A valid weekday field in names, which every variant reads alike.
pub(super) fn weekday_names(kind: &FieldKind, field: Cursor<'_>) -> Option<String> {
    let mut items = Vec::new();
    for item in field.split(',') {
        items.push(
            match item::quietly(item, |report| weekday_item(kind, item, report))? {
                DayRule::Weekdays(days) => names(days),
                DayRule::Nth {
                    count_from,
                    positions,
                    among,
                    ..
                } => {
                    let DayRule::Weekdays(day) = *among else {
                        return None;
                    };
                    match count_from {
                        CountFrom::Start => {
                            format!("{}#{}", names(day), positions.members().next()?)
                        }
                        CountFrom::End => format!("{}L", names(day)),
                    }
                }
                _ => return None,
            },
        );
    }
    Some(items.join(","))
}

fn names(days: WeekdayMask) -> String {
    let name = |day: u32| short(WEEKDAY_NAMES[day as usize]).to_uppercase();
    let members: Vec<_> = days.iter().collect();
    match members[..] {
        [first, _, .., last] if last - first + 1 == days.len() => {
            format!("{}-{}", name(first), name(last))
        }
        _ => members.into_iter().map(name).collect::<Vec<_>>().join(","),
    }
}
