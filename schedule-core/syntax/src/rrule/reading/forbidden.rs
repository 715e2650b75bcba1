//! The parts that RFC 5545 does not let stand together.

use schedule_model::diagnostic::{Report, code};
use schedule_model::{Frequency, Rule};

use super::rule::Part;

pub(super) fn check(rule: &Rule, parts: &[Part<'_>], report: &mut Report<'_>) {
    use Frequency::{Daily, Monthly, Weekly, Yearly};

    let find = |name: &str| parts.iter().find(|part| part.name == name);
    let frequency = rule.frequency;
    let has_ordinal = rule.weekdays.iter().any(|day| day.ordinal != 0);
    for part in parts {
        let (other, help) = match part.name {
            "UNTIL" => ("COUNT", "keep the one that ends it first"),
            "BYWEEKNO" if frequency != Yearly => {
                ("FREQ", "weeks are numbered only with FREQ=YEARLY")
            }
            "BYYEARDAY" if matches!(frequency, Daily | Weekly | Monthly) => {
                ("FREQ", "for days of the year, use FREQ=YEARLY")
            }
            "BYMONTHDAY" if frequency == Weekly => {
                ("FREQ", "for days of the month, use FREQ=MONTHLY")
            }
            "BYDAY" if has_ordinal && frequency < Monthly => (
                "FREQ",
                "a number before a weekday counts within a month or a year; \
                 for every other week, use FREQ=WEEKLY;INTERVAL=2",
            ),
            "BYDAY" if has_ordinal => (
                "BYWEEKNO",
                "a week has each weekday once, so leave the number out",
            ),
            "SKIP" if rule.skip.is_some() => {
                check_skip(rule, part, report);
                continue;
            }
            _ => continue,
        };
        if let Some(other) = find(other) {
            let [own, others] = [part, other].map(|part| report.text(part.span));
            report
                .error(
                    code::RULE_PARTS,
                    part.span,
                    format_args!("{own} cannot stand beside {others}"),
                )
                .related([other.span])
                .help(help);
        }
    }
    let lists = parts.iter().filter(|part| part.name.starts_with("BY"));
    if let Some(positions) = find("BYSETPOS").filter(|_| lists.count() == 1) {
        report
            .error(
                code::RULE_PARTS,
                positions.span,
                "BYSETPOS needs another BY part to pick from",
            )
            .help(
                "the last workday of each month is FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1",
            );
    }
}

fn check_skip(rule: &Rule, part: &Part<'_>, report: &mut Report<'_>) {
    let lists = [&rule.week_numbers, &rule.year_days, &rule.positions];
    let counts_from_the_end = rule.month_days.first().is_some_and(|&day| day < -28);
    if counts_from_the_end || !rule.weekdays.is_empty() || lists.iter().any(|list| !list.is_empty())
    {
        report
            .error(
                code::UNSUPPORTED,
                part.span,
                "SKIP is supported only for days that count from the start of the month",
            )
            .label(
                "the only BY parts for days that can stand beside it are BYMONTH and BYMONTHDAY",
            );
    }
}
