//! Running triggers on tokio: a [`Ticker`] for one schedule, a [`Scheduler`] for many jobs, and
//! a [`Fleet`] to manage the jobs of many schedulers.
//!
//! Both look at the wall clock at least once a second, so a suspend or a clock step delays a run by
//! no more than that. An interval such as `@every 10s` keeps its pace when the clock is set back.

pub(crate) mod backend;
mod clock;
mod context;
mod driver;
mod event;
mod file_store;
mod fleet;
mod handler;
mod history;
mod job;
mod job_schedule;
mod lease;
mod line;
#[cfg(feature = "metrics")]
mod metrics;
mod options;
mod queue;
mod record;
mod registry;
mod replica;
mod reporter;
mod running;
mod scheduler;
mod status;
mod store;
mod tasks;
mod throttle;
mod ticker;
mod timekeeper;

pub use self::context::Context;
pub use self::event::{Event, EventKind, JobPanic};
pub use self::file_store::FileStore;
#[cfg(feature = "parse")]
pub use self::fleet::StoredJob;
pub use self::fleet::{Fleet, FleetError, FleetStore};
pub use self::handler::Outcome;
pub use self::history::{Run, RunOutcome};
pub use self::job_schedule::JobSchedule;
pub use self::options::JobOptions;
pub use self::scheduler::{RegisterError, Scheduler};
pub use self::status::JobStatus;
pub use self::store::{Store, StoreError};
pub use self::ticker::Ticker;
