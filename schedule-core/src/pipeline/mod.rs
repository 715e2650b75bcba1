//! Joins the stages.

mod canonical;
mod compiled;
mod context;
#[cfg(feature = "tools")]
mod explaining;
mod never_during;
mod option_checks;
mod proposals;
mod review;

use alloc::vec::Vec;
use core::mem::take;

use schedule_model::diagnostic::{Diagnostic, Report, code};
use schedule_syntax::{Request, Start, read};

pub use self::compiled::Compiled;
pub use self::never_during::NEVER_DURING;
#[cfg(feature = "tools")]
pub(crate) use self::proposals::working_line;

/// The most steps of lowering for untrusted text. The other stages have their shares of it.
pub const UNTRUSTED_STEPS: u64 = 1_800_000;

/// Why an expression was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// At least one.
    pub errors: Vec<Diagnostic>,
    /// Those found before the errors stopped the work.
    pub warnings: Vec<Diagnostic>,
}

/// Compiles `text`. A schedule that never fires is a success with a warning.
///
/// # Errors
///
/// With every error found in the text and the request.
#[inline]
pub fn compile(text: &str, request: &Request<'_>) -> Result<Compiled, Refusal> {
    let mut report = Report::new(text);
    let mut compiled = run(text, request, &mut report);
    let (mut errors, mut warnings) = report.finish();
    if !errors.is_empty() || !warnings.is_empty() {
        proposals::write(text, request, &mut errors, &mut warnings);
    }
    match &mut compiled {
        Some(compiled) if errors.is_empty() => compiled.warnings = take(&mut warnings),
        _ => compiled = None,
    }
    compiled.ok_or(Refusal { errors, warnings })
}

/// The stages, without the work of turning fixes into lines.
///
/// If it reports an error, the result means nothing.
#[inline(always)]
fn run(text: &str, request: &Request<'_>, report: &mut Report<'_>) -> Option<Compiled> {
    #[cfg(feature = "icalendar")]
    let request = &Request {
        count_instances: schedule_lower::count_instances,
        ..*request
    };
    let expression = read(text, request, report)?;
    // It is large, and so is finished where it stands.
    let mut compiled = Compiled::without_tables(expression, request, report);
    if let Some(compiled) = &mut compiled
        && compiled.lower(report).is_some()
    {
        review::check(compiled, report);
        if let Some(text) = request.never_during {
            never_during::check(compiled, text, request, report);
        }
    }
    compiled
}

/// Whether a warning says that the whole schedule never fires.
#[must_use]
pub fn says_never_fires(warning: &Diagnostic) -> bool {
    warning.code() == code::NEVER_FIRES
}
