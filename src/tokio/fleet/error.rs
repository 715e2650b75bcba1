//! Why a fleet could not do what was asked.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display};

use schedule_engine::text::Printable;

use crate::tokio::event::OneLine;

/// Why a [`Fleet`](super::Fleet) could not do what was asked.
///
/// If the store did not answer, the change may have been made all the same. It is safe to repeat,
/// though a repeated [`run_now`](super::Fleet::run_now) may then run the job twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FleetError {
    message: String,
    is_not_found: bool,
}

impl FleetError {
    /// Whether there is no job with the id that was given.
    #[must_use]
    pub fn is_not_found(&self) -> bool {
        self.is_not_found
    }

    pub(super) fn not_found(id: &str) -> Self {
        Self {
            message: format!("there is no job `{}` in the store", Printable(id)),
            is_not_found: true,
        }
    }

    pub(super) fn about(id: &str, cause: impl Display) -> Self {
        Self::new(format!("job `{}`: {cause}", Printable(id)))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __of_store(cause: impl Display) -> Self {
        Self::new(format!("the store failed: {cause}"))
    }

    pub(super) fn no_clock() -> Self {
        Self::new("the clock is outside the years 1 to 9999".into())
    }

    pub(super) fn no_backend() -> Self {
        Self::new("this store cannot keep a fleet; use `FileStore` or `schedule-postgres`".into())
    }

    fn new(message: String) -> Self {
        Self {
            message,
            is_not_found: false,
        }
    }
}

impl Display for FleetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        OneLine(&self.message).fmt(f)
    }
}

impl core::error::Error for FleetError {}
