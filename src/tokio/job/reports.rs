//! The events that tell of runs that are skipped, late or held up.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Milli;
use schedule_engine::civil::Year;
use schedule_engine::text::Period;

use super::Job;
use super::attempts::Slowness;
use crate::TriggerState;
use crate::source::Source;
use crate::standalone::Rfc3339;
use crate::tokio::clock::{MOST_SKEW, duration};
use crate::tokio::{Event, EventKind};
use crate::trigger::{Firing, Step};

impl Job {
    /// What a poll at `now`, in the trigger's time, skipped, and whether its run is late.
    pub(super) fn events_of(&self, step: Step, now: Milli) -> Vec<Event> {
        let mut events = Vec::new();
        if let Some((first, last)) = step.skipped {
            let message = format!("it is too late for {}", runs_between(first, last));
            events.push(self.event(EventKind::Skipped, Some(first), message));
        }
        if let Some(Firing { scheduled, due }) = step.run {
            let lateness = now.millis_since(due).max(0);
            if duration(lateness) > self.rules.grace {
                let lateness = Period(lateness);
                let message = format!("the run of {} begins {lateness} late", Rfc3339(scheduled));
                events.push(self.event(EventKind::Late, Some(scheduled), message));
            }
        }
        events
    }

    /// Reports the runs of this schedule that the writer of `stored` went past without running.
    pub(super) fn report_passed_over(&mut self, stored: TriggerState) {
        if let Some((first, last)) = self.trigger.passed_over_by(stored) {
            let runs = runs_between(first, last);
            let message = format!("a replica went past {runs}; it may have another schedule");
            self.report(EventKind::Skipped, Some(first), message);
        }
    }

    /// Reports the oldest run that is going, once. There is then nothing more to wait for.
    pub(super) fn report_slow_run(&mut self) -> Option<Milli> {
        let due = Rfc3339(self.next_run()?);
        let run = self.runs.iter_mut().find(|run| run.result.is_none())?;
        run.slowness = Slowness::Reported;
        let scheduled = run.scheduled;
        let message = format!(
            "the run of {} keeps the one that was due at {due} waiting",
            Rfc3339(scheduled)
        );
        self.report(EventKind::StillRunning, Some(scheduled), message);
        None
    }

    /// Reports a run in a year whose holidays are not all known.
    pub(super) fn check_year(&mut self, scheduled: Milli) {
        let schedule = self.trigger.schedule();
        let Some(known) = schedule.about().known_years else {
            return;
        };
        let year = Year::of(schedule.calendar().day_at(scheduled.rounded_down())).number;
        if !known.contains(year) && core::mem::replace(&mut self.reported_year, year) != year {
            let message = format!(
                "the run of {} may fall on a holiday, since they are known only from {} to {}",
                Rfc3339(scheduled),
                known.first,
                known.last
            );
            self.report(EventKind::UnknownYear, Some(scheduled), message);
        }
    }

    /// Whether the job has been handled until well after `now`. That is reported once.
    pub(super) fn check_clock(&mut self, now: Milli) -> bool {
        let handled = ahead_of(self.state(), self.lead.trigger_time(now));
        if let (Some(handled), false) = (handled, self.has_reported_clock) {
            let message = format!(
                "it has been handled until {}, and it is only {}, so it waits; \
                 if a clock was ahead by mistake, delete the job's record or its saved state",
                Rfc3339(handled),
                Rfc3339(now)
            );
            self.report(EventKind::WrongClock, None, message);
        }
        self.has_reported_clock = handled.is_some();
        handled.is_some()
    }
}

/// How far a state has got, if no ordinary difference between two clocks explains that.
pub(super) fn ahead_of(state: TriggerState, now: Milli) -> Option<Milli> {
    state
        .handled()
        .filter(|handled| handled.millis_since(now) > MOST_SKEW)
}

fn runs_between(first: Milli, last: Milli) -> String {
    if first == last {
        format!("the run of {}", Rfc3339(first))
    } else {
        format!("the runs from {} to {}", Rfc3339(first), Rfc3339(last))
    }
}
