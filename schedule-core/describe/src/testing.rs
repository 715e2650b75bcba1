//! What the tests of descriptions share.

use alloc::string::String;

use schedule_model::diagnostic::Report;
use schedule_model::zones::utc_only;
use schedule_syntax::{Request, read};

/// The description of a valid expression, with no zone and no start.
pub(super) fn described(text: &str) -> String {
    let mut report = Report::new(text);
    let expression = read(text, &Request::alone(utc_only), &mut report).unwrap();
    assert_eq!(report.error_count(), 0, "{text}");
    super::describe(
        &expression.body.unwrap().0,
        &expression.settings,
        None,
        None,
    )
}
