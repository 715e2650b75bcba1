//! Reading the conditions of a `where`, and what is said about them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use crate::date_list::Choice;
use crate::outline::is_in_a_name;
use crate::outline::pick::{Clause, Pick, closing_quote};
use crate::picking::{Condition, MOST_CONDITIONS, Picker, Samples, Test};

/// Adds the conditions of `pick` to the picker. `None` after reporting an error. `stray` is text
/// that follows with no operator between.
pub(super) fn read(
    pick: &Pick,
    stray: Option<Span>,
    picker: &mut Picker,
    report: &mut Report<'_>,
) -> Option<()> {
    for clause in &pick.clauses {
        if picker.conditions.len() == MOST_CONDITIONS {
            report
                .error(
                    code::TOO_DEEP,
                    clause.field,
                    "there are too many conditions",
                )
                .label(format_args!("the limit is {MOST_CONDITIONS}"));
            return None;
        }
        let field = plain(clause.field, "a field", report)?;
        let test = test(clause, report)?;
        let value = plain(clause.value, "a value", report)?;
        picker.conditions.push(Condition::new(&field, test, &value));
    }
    let value = pick.clauses.last()?.value;
    if let Some(stray) = stray.filter(|_| !report.text(value).starts_with(['"', '\'', '“'])) {
        let whole = value.to(stray);
        let fix = Fix::replace(whole, written(report.text(whole)));
        report
            .error(code::SYNTAX, whole, "a value of several words needs quotes")
            .propose("put it in quotes", fix);
        return None;
    }
    Some(())
}

fn test(clause: &Clause, report: &mut Report<'_>) -> Option<Test> {
    let meant = match report.text(clause.test).to_ascii_lowercase().as_str() {
        "=" | "==" => return Some(Test::Is),
        "!=" => return Some(Test::IsNot),
        "has" => return Some(Test::Has),
        "is" | "equals" => Some("="),
        "<>" => Some("!="),
        "contains" | "includes" => Some("has"),
        _ => None,
    };
    report
        .error(
            code::OPERATOR,
            clause.test,
            "`where` needs a field, a test and a value",
        )
        .label("expected =, != or has")
        .help("a field or a value of several words needs quotes")
        .suggest(meant);
    None
}

/// A field or a value without its quotes.
fn plain(span: Span, what: &str, report: &mut Report<'_>) -> Option<String> {
    let text = report.text(span);
    let mut inside = text.chars();
    let Some(first) = inside.next() else {
        report.error(
            code::OPERATOR,
            span,
            format_args!("{what} is missing after `where`"),
        );
        return None;
    };
    let Some(closing) = closing_quote(first) else {
        return Some(text.into());
    };
    if inside.as_str().matches(closing).count() % 2 == 0 {
        report.error(code::SYNTAX, span, "this quote is not closed");
        return None;
    }
    inside.next_back();
    Some(
        inside
            .as_str()
            .replace(&format!("{closing}{closing}"), &format!("{closing}")),
    )
}

/// A field or a value as it has to be written.
fn written(text: &str) -> String {
    if !text.is_empty() && text.chars().all(|next| is_in_a_name(next) || next == '-') {
        text.into()
    } else {
        format!("\"{}\"", text.replace('"', "\"\""))
    }
}

fn listed(samples: &Samples, most: usize) -> String {
    let shortened = |text: &str| written(&text.chars().take(40).collect::<String>());
    let mut all: Vec<_> = samples.iter().take(most).map(shortened).collect();
    all.extend(samples.iter().nth(most).map(|_| "and more".into()));
    all.join(", ")
}

/// Reports what the file showed about the conditions of `pick`, which are the picker's last.
pub(super) fn check(pick: &Pick, picker: &Picker, report: &mut Report<'_>) {
    let name = report.text(pick.name);
    if !picker.has_met_a_file {
        let message = format_args!("`{name}` is a schedule, which has only times and no fields");
        report
            .error(code::OPERAND, pick.name, message)
            .label("expected the name of a calendar file or a list of dates");
        return;
    }
    if picker.entries_seen == 0 {
        return;
    }
    let first_own = picker.conditions.len() - pick.clauses.len();
    let own = || pick.clauses.iter().zip(&picker.conditions[first_own..]);
    let errors_before = report.error_count();
    for (clause, _) in own().filter(|(_, own)| own.values_seen.iter().next().is_none()) {
        let field = report.text(clause.field);
        let error = report.error(
            code::UNKNOWN_NAME,
            clause.field,
            format_args!("`{name}` has no field `{field}`"),
        );
        match listed(&picker.fields_seen, usize::MAX) {
            all if all.is_empty() => error
                .label("it has no fields at all")
                .help("a list needs a header that names its columns"),
            all => error.label(format_args!("expected one of {all}")),
        };
        error.suggest(
            nearest(field.trim_matches(['"', '\'']), picker.fields_seen.iter()).map(written),
        );
    }
    if let Some((clause, condition)) = own().next_back()
        && picker.entries_kept == 0
        && first_own == 0
        && report.error_count() == errors_before
    {
        let meant = nearest(
            report.text(clause.value).trim_matches(['"', '\'']),
            condition.values_seen.iter(),
        );
        report
            .warning(
                code::NONE_PICKED,
                clause.value,
                format_args!("`where` picks nothing from `{name}`"),
            )
            .label(format_args!(
                "this field has {}",
                listed(&condition.values_seen, 8)
            ))
            .guess(
                "one value is close to it",
                meant.map(|value| Fix::replace(clause.value, written(value))),
            );
    }
}

/// Warns that all of the list at `span` counts, though it seems to be meant for picking from.
pub(super) fn warn_of_choice(choice: &Choice, span: Span, report: &mut Report<'_>) {
    let (name, field) = (report.text(span), written(&choice.field));
    let message = if choice.is_yes_or_no {
        format!("every date in `{name}` counts, whatever its field {field} says")
    } else {
        format!("`{name}` has several lists, and all of them count")
    };
    let warning = report.warning(code::ALL_PICKED, span, message);
    for value in &choice.values {
        let fix = Fix::insert(
            span.end,
            format_args!(" where {field} = {}", written(value)),
        );
        warning.offer("to keep only some, pick them with 'where'", fix);
    }
}
