//! What the tests of this dialect share.

use alloc::vec::Vec;

use schedule_model::Group;
use schedule_model::diagnostic::{Diagnostic, Report};

use crate::cursor::Cursor;

/// The groups of a text that has no error.
pub(super) fn groups(text: &str) -> Vec<Group> {
    let mut report = Report::new(text);
    let body = super::parse(Cursor::new(text), &mut report);
    assert_eq!(report.error_count(), 0, "{text}");
    body.unwrap().groups().unwrap().to_vec()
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
