//! What was meant by a name that is no expression.

use alloc::format;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, code};

use super::field::{Field, NAMES};
use super::site::{Site, removal};
use crate::names::nearest_unless_tied;

/// A shorter name is one slip from too many things: `ms` is neither `m` nor `s`.
const SHORTEST_MISSPELLING: usize = 3;

enum Intent {
    Weekdays,
    Option,
    Aws,
    Spelling(&'static str),
}

fn intent(name: &str) -> Option<Intent> {
    Some(match name.to_ascii_lowercase().as_str() {
        "weekday" | "weekdays" => Intent::Weekdays,
        "from" | "until" | "jitter" | "stagger" | "window" | "max" | "tag" => Intent::Option,
        "cron" | "rate" => Intent::Aws,
        "hr" | "hrs" => Intent::Spelling("hours"),
        "mon" => Intent::Spelling("months"),
        "yr" | "yrs" => Intent::Spelling("years"),
        "holiday" => Intent::Spelling("holidays"),
        "workday" | "businessdays" | "workingdays" => Intent::Spelling("workdays"),
        "at" => Intent::Spelling("times"),
        _ => Intent::Spelling(nearest_spelling(name)?),
    })
}

/// The spelling that `name` is nearest to, unless one of another field is as near.
fn nearest_spelling(name: &str) -> Option<&'static str> {
    let spellings = NAMES.iter().flat_map(|(_, names)| names.iter().copied());
    nearest_unless_tied(name, spellings, Field::named)
        .filter(|_| name.len() >= SHORTEST_MISSPELLING)
}

/// The field that `name` is, or that it would become once corrected.
pub(super) fn field_meant(name: &str) -> Option<Field> {
    Field::named(name).or_else(|| match intent(name)? {
        Intent::Weekdays => Some(Field::DaysOfWeek),
        Intent::Spelling(spelling) => Field::named(spelling),
        Intent::Option | Intent::Aws => None,
    })
}

pub(super) fn report(site: &Site<'_>, report: &mut Report<'_>) {
    let name = site.body.text(site.name);
    let message = format_args!("unknown expression `{name}`");
    let error = report.error(code::UNKNOWN_NAME, site.name, message).label(
        "expected seconds, minutes, hours, times, days, dom, doy, dates, months, years or easter",
    );
    let has_arguments = !site.arguments.is_empty();
    match intent(name) {
        Some(Intent::Weekdays) => advise_on_weekdays(site, error),
        Some(Intent::Option) => advise_on_option(site, name, error),
        Some(Intent::Aws) => {
            error.help("this is AWS's form, which cannot be mixed with Schyntax");
            let fix = Fix::default().in_dialect(Dialect::Aws);
            error.guess("this is AWS's form", fix);
        }
        Some(Intent::Spelling(spelling)) if has_arguments => {
            error.suggest(Some(spelling));
        }
        _ => {}
    }
}

fn advise_on_weekdays(site: &Site<'_>, error: &mut Draft) {
    let lead = "days of the week go in 'days'";
    error.help(format_args!("{lead}, by name or from Sunday = 1"));
    let Some(renamed) = site.renamed(Field::DaysOfWeek, "days") else {
        return;
    };
    if site.arguments.is_empty() {
        let fix = Fix::replace(site.whole, "days(mon..fri)");
        error.guess(Lead::purpose("for Monday to Friday"), fix);
    } else if site.arguments_text().starts_with(char::is_alphabetic) {
        error.propose(lead, renamed);
    }
}

fn advise_on_option(site: &Site<'_>, name: &str, error: &mut Draft) {
    let lead = "options come last, in braces and with a colon";
    error.help(lead);
    // An option holds for the whole schedule, and so cannot stand in for one group's.
    let is_ungrouped = site.group.span() == site.body.span();
    if is_ungrouped && !site.arguments.is_empty() {
        let option = format!("{}:{}", name.to_ascii_lowercase(), site.arguments_text());
        error.propose(lead, removal(site.body, site.whole).with_option(option));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelling_must_point_to_one_field() {
        assert_eq!(field_meant("dattes"), Some(Field::Dates));
        assert_eq!(field_meant("dayOfYeer"), Some(Field::DaysOfYear));
        assert_eq!(field_meant("dox"), None);
        assert_eq!(field_meant("mo"), None);
    }
}
