//! When a job that has nothing to store should have its next turn.

use core::time::Duration;

use schedule_engine::Milli;

use super::Job;
use super::attempts::Slowness;
use super::turn::{Obstacle, Setting, Turn};
use crate::tokio::clock::{bounded, duration};

/// How often the record is read while only another process can end the wait.
const SHORTEST_LOOK: Duration = Duration::from_millis(250);
const LONGEST_LOOK: Duration = Duration::from_secs(5);

impl Job {
    /// `step_until` is when the trigger wants to be polled again, if it was polled.
    pub(super) fn wait(&mut self, step_until: Option<Milli>, setting: Setting<'_>) -> Turn {
        let now = setting.now;
        let renewals = self.runs.iter().filter_map(|run| run.lease());
        let mut wake = renewals.map(|lease| now.wall_at(lease.renewal_due())).min();
        if !self.is_active(setting) || !self.is_up_to_date() {
            return Turn::Sleep(wake);
        }
        let is_ahead = self.check_clock(now.wall);
        let look_at = self.next_look(is_ahead, setting);
        if look_at.is_some_and(|at| at <= now.wall) {
            return self.ask(None, now);
        }
        let hindered_until = match self.obstacle(self.replica.record(), now) {
            Some(Obstacle::Backlog) => Some(self.catch_up_at),
            Some(Obstacle::OwnRun) => match self.end_of_grace() {
                Some(end) if end > now.wall => Some(end),
                // Another replica may have made the run that seems to be waiting.
                Some(end) if self.was_read_before(end, setting) => {
                    self.runs
                        .iter_mut()
                        .for_each(|run| run.slowness = Slowness::Suspected);
                    return self.ask(None, now);
                }
                Some(_) => self.report_slow_run(),
                None => None,
            },
            Some(Obstacle::OpenRun) | None => None,
        };
        let times = [
            wake,
            step_until,
            look_at,
            hindered_until,
            self.next_of_open_runs(setting),
        ];
        wake = times.into_iter().flatten().min();
        // A fleet can still ask for a run of a job in code, and only here is its handler known.
        let is_kept = self.is_paused() || (setting.has_fleet && self.revision.is_none());
        if wake.is_none() && !is_kept && !self.has_work_left() {
            return Turn::Finish;
        }
        Turn::Sleep(wake)
    }

    /// When another process's lease runs out, or a retry is due.
    fn next_of_open_runs(&self, setting: Setting<'_>) -> Option<Milli> {
        let has_room = self.has_room(self.replica.record());
        let times = self
            .replica
            .open_runs()
            .filter_map(|(run, over)| match run.holder {
                Some(_) if self.replica.is_holder_of(run) => None,
                Some(_) => Some(setting.now.wall_at(over)),
                None => self.wait_end(run, over, setting.now).filter(|_| has_room),
            });
        times.min()
    }

    /// When to read the record again, if the job is held up by something in it.
    fn next_look(&self, is_ahead: bool, setting: Setting<'_>) -> Option<Milli> {
        let now = setting.now;
        let read_at = self.replica.read_at.filter(|_| setting.has_store)?;
        let record = self.replica.record()?;
        // A fleet tells its replicas when a pause ends.
        if is_ahead || (record.is_paused && !setting.has_fleet) {
            return Some(now.wall_at(read_at + LONGEST_LOOK));
        }
        if !record.has_lease() || self.obstacle(Some(record), now) != Some(Obstacle::OpenRun) {
            return None;
        }
        let due = if self.is_run_requested {
            now.wall
        } else {
            self.next_run()?
        };
        let pause = duration(now.wall.millis_since(due).max(0) / 4);
        Some(due.max(now.wall_at(read_at + pause.clamp(SHORTEST_LOOK, LONGEST_LOOK))))
    }

    /// When the next run will have waited too long for those that are going, unless that is known.
    fn end_of_grace(&self) -> Option<Milli> {
        let oldest = self.runs.iter().find(|run| run.result.is_none())?;
        let waiting_since = self.next_run()?.max(oldest.began);
        let grace = bounded(self.rules.grace).as_millis() as i64;
        (oldest.slowness != Slowness::Reported).then(|| waiting_since.plus_millis(grace).next())
    }

    fn was_read_before(&self, instant: Milli, setting: Setting<'_>) -> bool {
        let age = |read_at| setting.now.steady.saturating_duration_since(read_at);
        let since = duration(setting.now.wall.millis_since(instant));
        let is_old = |read_at| age(read_at) > since + SHORTEST_LOOK;
        setting.has_store && self.replica.read_at.is_some_and(is_old)
    }
}
