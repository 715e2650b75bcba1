//! What the tests of this dialect share.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Diagnostic, Report};
use schedule_model::{Body, Group};

use crate::cursor::Cursor;

/// The groups of a text that has no error.
pub(super) fn groups(text: &str) -> Vec<Group> {
    let mut report = Report::new(text);
    let body = super::parse(Cursor::new(text), &mut report);
    assert_eq!(report.error_count(), 0, "{text}");
    match body {
        Some(Body::Groups(groups)) => groups,
        other => panic!("{text} gave {other:?}"),
    }
}

/// The one error or warning about a text.
pub(super) fn diagnostic(text: &str) -> Diagnostic {
    let mut report = Report::new(text);
    super::parse(Cursor::new(text), &mut report);
    let (mut found, warnings) = report.finish();
    found.extend(warnings);
    assert_eq!(found.len(), 1, "{text} gave {found:?}");
    found.remove(0)
}
