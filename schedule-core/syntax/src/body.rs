//! One expression, handed to the grammar of its dialect.

use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::budget::Budget;
use schedule_model::diagnostic::Report;
use schedule_model::{Body, Spelling, zones};

use crate::cron::{self, Variant};
use crate::cursor::Cursor;
use crate::picking::Picker;
use crate::request::{Context, Request};
use crate::zoning::Zoning;
use crate::{date_list, detection, guira, retime, rrule, schyntax, systemd};

/// Reads a body that is not empty.
pub(super) fn parse(
    cursor: Cursor<'_>,
    dialect: Dialect,
    context: &mut Context<'_>,
    zoning: &mut Zoning<'_>,
    report: &mut Report<'_>,
) -> Option<(Body, Spelling)> {
    let (body, text) = match dialect {
        Dialect::Cron => cron::parse(cursor, Variant::Standard, report)?,
        Dialect::Quartz => cron::parse(cursor, Variant::Quartz, report)?,
        Dialect::Spring => cron::parse(cursor, Variant::Spring, report)?,
        Dialect::Aws => cron::parse(cursor, Variant::Aws, report)?,
        Dialect::Schyntax => (schyntax::parse(cursor, report)?, cursor.collapsed()),
        Dialect::Guira => (guira::parse(cursor, context, report)?, cursor.collapsed()),
        Dialect::Retime => (retime::parse(cursor, report)?, cursor.collapsed()),
        Dialect::Systemd => {
            zoning.named.extend(systemd::zones(cursor));
            systemd::parse(cursor, report)?
        }
        Dialect::Rrule => rrule::parse(cursor, context, zoning, report)?,
        _ => unreachable!("the engine is pinned, and each of its dialects has an arm"),
    };
    let spelling = Spelling {
        dialect,
        text,
        shows_dialect: detection::is_shown_by_canonical_text(cursor, dialect),
        is_date_list: dialect == Dialect::Schyntax && date_list::is_canonical(cursor),
    };
    Some((body, spelling))
}

/// Whether a body that is not empty, and needs no zone, has no error.
pub(super) fn is_valid_in(cursor: Cursor<'_>, dialect: Dialect) -> bool {
    let mut zoning = Zoning {
        source: zones::utc_only,
        argument: None,
        named: &mut Vec::new(),
        is_operand: true,
    };
    let mut report = Report::new("");
    let mut context = Context {
        request: &Request::alone(zones::utc_only),
        budget: &mut Budget::for_a_stage(),
        picker: &mut Picker::default(),
    };
    parse(cursor, dialect, &mut context, &mut zoning, &mut report);
    report.error_count() == 0
}
