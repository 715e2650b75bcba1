//! Adding jobs.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use core::fmt;

use schedule_engine::text::Printable;

use super::Scheduler;
use crate::Matcher;
use crate::tokio::context::Identity;
use crate::tokio::handler::{self, Handler};
use crate::tokio::job::{Job, Pause, Work};
use crate::tokio::job_schedule::AnySchedule;
use crate::tokio::{Context, Event, EventKind, JobOptions, JobSchedule, Outcome};
#[cfg(feature = "parse")]
use crate::{OwnedSchedule, ParseError, TriggerDefinition};

/// A job on its way in.
struct NewJob {
    id: Arc<str>,
    schedule: AnySchedule,
    options: JobOptions,
    handler: Handler,
    metadata: BTreeMap<String, String>,
    pause: Option<Pause>,
}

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
        self.insert(NewJob {
            id: id.into().into(),
            schedule: AnySchedule::new(schedule, options.zone.clone(), self.clock.system_time()),
            options,
            handler: handler::erase(handler),
            metadata: BTreeMap::new(),
            pause: None,
        })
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
        self.insert(NewJob {
            id: definition.id().into(),
            schedule: AnySchedule::new(schedule, options.zone.clone(), now),
            options,
            handler: handler::erase(handler),
            metadata: definition.metadata().clone(),
            pause: (!definition.is_enabled()).then_some(Pause::ByDefinition),
        })
    }

    fn insert(&self, new: NewJob) -> Result<(), RegisterError> {
        let NewJob {
            id,
            schedule,
            options,
            handler,
            metadata,
            pause,
        } = new;
        let warnings = schedule.warnings();
        let tags = schedule.options().tags().map(String::from).collect();
        let identity = Arc::new(Identity {
            id: id.clone(),
            tags,
            metadata,
        });
        let job = Job::new(
            Work {
                identity,
                handler,
                timeout: options.timeout,
            },
            schedule,
            &options,
        );
        let now = self.clock.now();

        let mut registry = self.shared.registry();
        if registry.contains(&id) && !options.may_replace {
            return Err(RegisterError::DuplicateId(id.to_string()));
        }
        if let Some(now) = now {
            registry.observe(now);
        }
        let replaced = registry.insert(job);
        registry.change(&id, |job| {
            if let Some(why) = pause {
                job.pause(why);
            }
            if let Some(now) = now {
                job.begin(now);
            }
        });
        // Dropping a handler, like reporting, can run any code.
        drop(registry);
        drop(replaced);

        self.shared.changed.notify_waiters();
        for message in warnings {
            let kind = EventKind::Warning;
            self.reporter.report(Event {
                id: id.clone(),
                kind,
                scheduled: None,
                message,
            });
        }
        Ok(())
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
        }
    }
}

impl core::error::Error for RegisterError {}
