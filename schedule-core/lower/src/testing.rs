//! Lowering from text, for tests whose models would be long to write out.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::days::listed_years;
use schedule_engine::civil::Date;
use schedule_engine::{Dialect, Tables, TimeOfDay, WallTick};
use schedule_model::diagnostic::{Diagnostic, Report};
use schedule_model::zones::utc_only;
use schedule_model::{Body, Bound, Combination, Window};
use schedule_syntax::{Request, read};

use crate::{Lowerer, Place};

fn body(text: &str, dialect: Dialect, report: &mut Report<'_>) -> Body {
    let expression = read(
        text,
        &Request {
            dialect: Some(dialect),
            ..Request::alone(utc_only)
        },
        report,
    );
    expression.unwrap().body.unwrap().0
}

/// The model of a retime expression with a bound.
pub(super) fn window(text: &str) -> Window {
    let body = body(text, Dialect::Retime, &mut Report::new(text));
    match &body.operand().unwrap().kind {
        Combination::Window(window) => (**window).clone(),
        other => panic!("`{text}` is {other:?}"),
    }
}

/// A retime bound, such as `>=6`.
pub(super) fn bound(text: &str) -> Bound {
    let window = window(&format!("12 {text}"));
    window.start.or(window.end).unwrap()
}

/// The first occurrences of a retime window from the start of 2030, a Tuesday.
pub(super) fn occurrences<const COUNT: usize>(text: &str) -> [String; COUNT] {
    let mut report = Report::new(text);
    let form = Lowerer::new(None, listed_years::DAYS, Default::default(), &mut report)
        .window(&window(text))
        .unwrap();
    let tables = Tables {
        form: form.form(),
        pool: form.pool(),
        ..Tables::EMPTY
    };
    let mut from = WallTick::midnight(day_of(2030, 1, 1));
    core::array::from_fn(|_| {
        let Some(found) = tables.first_on_wall_clock(from) else {
            return "none".into();
        };
        from = found.next();
        let date = Date::of(found.split().day);
        let TimeOfDay {
            hour,
            minute,
            second,
        } = TimeOfDay::of(found.split().second);
        format!("{date} {hour:02}:{minute:02}:{second:02}")
    })
}

/// The one error or warning that lowering `text` gives.
pub(super) fn only_diagnostic(text: &str, dialect: Dialect) -> Diagnostic {
    let mut report = Report::new(text);
    let body = body(text, dialect, &mut report);
    let lowerer = Lowerer::new(None, listed_years::DAYS, Default::default(), &mut report);
    let form = lowerer.lower(body.operand().unwrap(), Place::new(None, None));
    let (errors, warnings) = report.finish();
    assert_eq!(form.is_some(), errors.is_empty());
    let mut all: Vec<_> = errors.into_iter().chain(warnings).collect();
    assert_eq!(all.len(), 1, "{all:?}");
    all.remove(0)
}

/// The day of a date that a test knows to be valid.
pub(super) fn day_of(year: u32, month: u32, day: u32) -> u32 {
    Date { year, month, day }.to_day().unwrap()
}
