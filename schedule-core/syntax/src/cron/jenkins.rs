//! Jenkins's `H`, a value that a hash of the job's name picks. Here that is `stagger`.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::Period;
use schedule_model::diagnostic::{Fix, Report};

use super::field_kind::{FieldKind, SECOND};
use super::line::Line;
use super::{Variant, field_errors};
use crate::cursor::Cursor;

/// Whether the text is like the `(0-29)` after an `H`, with four more fields after it.
pub(crate) fn starts_with_range(mut cursor: Cursor<'_>) -> bool {
    let has_range = cursor.eat("(") && cursor.number().is_some() && cursor.eat("-");
    if !has_range || cursor.token().is_none() {
        return false;
    }
    // Schyntax has no field that is only a star, a number or a name.
    (0..4).all(|_| {
        cursor
            .token()
            .is_some_and(|word| !is_an_expression(cursor.text(word)))
    })
}

fn is_an_expression(word: &str) -> bool {
    word.contains('(') && !word.starts_with("H(")
}

/// Reports a line that has an `H`, and says whether it did.
pub(super) fn report(line: &Line<'_>, report: &mut Report<'_>) -> bool {
    let Some((kind, first)) = line.fields().find(|(_, field)| has_hash(*field)) else {
        return false;
    };

    let mut fix = Fix::default();
    let mut stagger = 0;
    // A stagger moves all finer fields too, so it can stand for a field only if those are free.
    let mut are_finer_fields_free = true;
    for (kind, field) in line.fields() {
        let fixed = FixedField::new(kind, field);
        if let Some(unit) = kind
            .seconds
            .filter(|_| are_finer_fields_free && kind.first == 0)
        {
            stagger += fixed.choices.saturating_sub(1) * unit;
        }
        are_finer_fields_free &= field.rest() == "H" || kind.code == SECOND.code;
        fix = fix.and(field.span(), fixed.text);
    }
    if stagger > 0 {
        fix = fix.with_option(format_args!("stagger:{}", Period::from_seconds(stagger)));
    }
    // Jenkins needs both day fields to match, as Spring does.
    if line.variant == Variant::Standard && line.has_both_days() {
        fix = line.with_seconds(fix).in_dialect(Dialect::Spring);
    }

    let message = "`H` is Jenkins's hashed value, which cron does not have";
    let lead = if stagger > 0 {
        "write a fixed value, and spread the load with a stagger"
    } else {
        "write a fixed value"
    };
    field_errors::error(kind, first.span(), message, report).propose(lead, fix);
    true
}

fn has_hash(field: Cursor<'_>) -> bool {
    field.split(',').any(|item| Hashed::read(item).is_some())
}

/// An item such as `H`, `H/15`, `H(0-29)` or `H(0-29)/10`.
struct Hashed {
    range: Option<(u32, u32)>,
    step: Option<u32>,
}

impl Hashed {
    fn read(mut item: Cursor<'_>) -> Option<Self> {
        if !item.eat("H") {
            return None;
        }
        let mut hashed = Self {
            range: None,
            step: None,
        };
        if item.eat("(") {
            let (from, _) = item.number().filter(|_| item.eat("-"))?;
            let (to, _) = item.number().filter(|_| item.eat(")"))?;
            hashed.range = Some((from, to));
        }
        if item.eat("/") {
            hashed.step = Some(item.number()?.0);
        }
        item.is_done().then_some(hashed)
    }
}

/// A field with each hash at its lowest value.
struct FixedField {
    text: String,
    /// How many values upwards from there the hash could have picked.
    choices: u32,
}

impl FixedField {
    fn new(kind: &FieldKind, field: Cursor<'_>) -> Self {
        let mut items = Vec::new();
        let mut choices = kind.cycle();
        for item in field.split(',') {
            let Some(Hashed { range, step }) = Hashed::read(item) else {
                items.push(item.rest().into());
                choices = 1;
                continue;
            };
            let (from, to) = range.unwrap_or((kind.first, kind.last));
            choices = choices.min(to.saturating_sub(from).saturating_add(1));
            choices = choices.min(step.unwrap_or(u32::MAX));
            items.push(match (step, range) {
                (None, _) => from.to_string(),
                (Some(step), None) if kind.first == 0 && kind.names.is_empty() => {
                    format!("*/{step}")
                }
                (Some(step), _) => format!("{from}-{to}/{step}"),
            });
        }
        Self {
            text: items.join(","),
            choices,
        }
    }
}
