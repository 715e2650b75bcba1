//! Adding jobs.

use alloc::string::{String, ToString};
#[cfg(feature = "parse")]
use alloc::sync::Arc;
use core::fmt;

use schedule_engine::text::Printable;

use super::Scheduler;
use crate::tokio::context::Identity;
#[cfg(feature = "parse")]
use crate::tokio::fleet::Kind;
use crate::tokio::handler;
use crate::tokio::job::{Job, Pause};
use crate::tokio::job_schedule::AnySchedule;
use crate::tokio::{Context, JobOptions, JobSchedule, Outcome};
#[cfg(feature = "parse")]
use crate::{OwnedSchedule, ParseError, TriggerDefinition};

impl Scheduler {
    /// Adds a job that begins now and does not overlap itself. The id can be any text.
    ///
    /// # Errors
    ///
    /// If the id is taken.
    pub fn add<F>(
        &self,
        id: impl Into<String>,
        schedule: impl JobSchedule,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output: Outcome> + Send + 'static,
    {
        self.add_with(id, schedule, JobOptions::new(), handler)
    }

    /// As [`add`](Self::add), with options.
    ///
    /// # Errors
    ///
    /// If the id is taken, and the options do not say to [replace](JobOptions::replace) its job.
    ///
    /// ```
    /// # use const_schedule::{Missed, schedule, tokio::{JobOptions, Scheduler}};
    /// let options = JobOptions::new().missed(Missed::FireAll);
    /// Scheduler::new().add_with("bill", schedule!("@monthly"), options, |_| async {
    ///     std::fs::write("last-billed", "")
    /// })?;
    /// # Ok::<(), const_schedule::tokio::RegisterError>(())
    /// ```
    pub fn add_with<F>(
        &self,
        id: impl Into<String>,
        schedule: impl JobSchedule,
        options: JobOptions,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output: Outcome> + Send + 'static,
    {
        let schedule = AnySchedule::new(schedule, options.zone.clone(), self.clock.system_time());
        let identity = Identity::new(id.into().into(), &schedule);
        let job = Job::new(identity, handler::erase(handler), schedule, &options);
        self.insert(job, &options, None)
    }

    /// As [`add`](Self::add), for a job that is given as data. A disabled one is checked, and
    /// paused.
    ///
    /// # Errors
    ///
    /// If the id is taken or the expression is not valid.
    #[cfg(feature = "parse")]
    pub fn register<F>(
        &self,
        definition: TriggerDefinition,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output = ()> + Send + 'static,
    {
        self.register_with(definition, JobOptions::new(), handler)
    }

    /// As [`register`](Self::register), with options.
    ///
    /// # Errors
    ///
    /// If the id is taken or the expression is not valid.
    ///
    /// ```
    /// # use const_schedule::{Missed, TriggerDefinition, tokio::{JobOptions, Scheduler}};
    /// let definition = TriggerDefinition::new("bill", "@monthly")?;
    /// let options = JobOptions::new().missed(Missed::FireAll).overlap(true);
    /// Scheduler::new().register_with(definition, options, |_| async {})?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "parse")]
    pub fn register_with<F>(
        &self,
        definition: TriggerDefinition,
        options: JobOptions,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output = ()> + Send + 'static,
    {
        let now = self.clock.system_time();
        let parse_options = definition.options().start(now);
        let schedule = OwnedSchedule::parse_with(definition.expression(), &parse_options)
            .map_err(|error| RegisterError::Expression(definition.id().into(), error))?;
        let schedule = AnySchedule::new(schedule, options.zone.clone(), now);
        let identity = Identity {
            metadata: definition.metadata().clone(),
            ..Identity::new(definition.id().into(), &schedule)
        };
        let job = Job::new(identity, handler::erase(handler), schedule, &options);
        let pause = (!definition.is_enabled()).then_some(Pause::ByDefinition);
        self.insert(job, &options, pause)
    }

    /// Runs the [stored jobs](crate::tokio::StoredJob) of a kind with this handler.
    ///
    /// It needs a [fleet](Self::with_fleet). Jobs of kinds that have no handler here are left to
    /// other replicas.
    ///
    /// # Errors
    ///
    /// If the kind has a handler already, or the scheduler has no fleet.
    ///
    /// ```
    /// # use const_schedule::tokio::{FileStore, Fleet, Scheduler};
    /// # async fn bill(_tenant: &str) {}
    /// # let fleet = Fleet::new(FileStore::new("state"));
    /// let scheduler = Scheduler::new().with_fleet(&fleet);
    /// scheduler.handle("invoice", |context| async move { bill(context.payload()).await })?;
    /// # Ok::<(), const_schedule::tokio::RegisterError>(())
    /// ```
    #[cfg(feature = "parse")]
    pub fn handle<F>(
        &self,
        kind: impl Into<String>,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output: Outcome> + Send + 'static,
    {
        self.handle_with(kind, JobOptions::new(), handler)
    }

    /// As [`handle`](Self::handle), with options for every job of the kind. `replace` and `resume`
    /// have no effect.
    ///
    /// # Errors
    ///
    /// If the kind has a handler already, or the scheduler has no fleet.
    #[cfg(feature = "parse")]
    pub fn handle_with<F>(
        &self,
        kind: impl Into<String>,
        mut options: JobOptions,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output: Outcome> + Send + 'static,
    {
        let name = kind.into();
        options.saved = None;
        let kind = Arc::new(Kind::new(&name, handler::erase(handler), options));
        if !self.shared.registry().has_fleet {
            Err(RegisterError::NoFleet(name))
        } else if self.shared.handlers.add(&kind) {
            Ok(())
        } else {
            Err(RegisterError::DuplicateKind(name))
        }
    }

    fn insert(
        &self,
        job: Job,
        options: &JobOptions,
        pause: Option<Pause>,
    ) -> Result<(), RegisterError> {
        let (id, warnings) = (job.id().clone(), job.warnings());
        // A job that is refused is dropped after the lock, since that can run any code.
        let refused = self.update(|registry, effects| {
            if registry.state(&id).is_some() && !options.may_replace {
                return Some(job);
            }
            effects.finished.extend(registry.insert(job));
            if let Some(why) = pause {
                registry.change(&id, |job, _| job.pause(why));
            }
            registry.begin(&id);
            effects.events.extend(warnings);
            None
        });
        refused.map_or(Ok(()), |_| Err(RegisterError::DuplicateId(id.to_string())))
    }
}

/// Why a job was not added.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegisterError {
    /// A job with this id is registered already.
    DuplicateId(String),
    /// The expression of the job with this id is not valid.
    #[cfg(feature = "parse")]
    Expression(String, ParseError),
    /// This kind of stored job has a handler already.
    #[cfg(feature = "parse")]
    DuplicateKind(String),
    /// This kind of stored job was given a handler in a scheduler that has no fleet.
    #[cfg(feature = "parse")]
    NoFleet(String),
}

impl fmt::Display for RegisterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuplicateId(id) => {
                write!(
                    f,
                    "a job with the id `{}` is registered already",
                    Printable(id)
                )
            }
            #[cfg(feature = "parse")]
            Self::Expression(id, error) => write!(f, "job `{id}`: {error}"),
            #[cfg(feature = "parse")]
            Self::DuplicateKind(kind) => {
                write!(f, "the kind `{}` has a handler already", Printable(kind))
            }
            #[cfg(feature = "parse")]
            Self::NoFleet(kind) => write!(
                f,
                "the kind `{}` needs a fleet; call `with_fleet` first",
                Printable(kind)
            ),
        }
    }
}

impl core::error::Error for RegisterError {}
