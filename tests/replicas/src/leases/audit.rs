//! Checks that every occurrence completed, and that a job's attempts took turns.

use std::collections::BTreeMap;
use std::fmt;

use crate::Result;
use crate::chaos::History;
use crate::journal::Entry;
use crate::record::Progress;

const SECOND: i64 = 1000;

#[derive(Debug, Default, PartialEq)]
pub struct Report {
    occurrences: usize,
    retries: usize,
    completed_again: usize,
}

/// `began` is a time at which all the jobs had been put.
pub fn audit(history: &History, began: i64) -> Result<Report> {
    let mut report = Report::default();
    for (job, record) in &history.final_records {
        let mut entries = Vec::new();
        for (process, life) in history.lives.iter().enumerate() {
            let of_job = life.entries.iter().filter(|(id, _)| id == job);
            entries.extend(of_job.map(|(_, entry)| (process, entry)));
        }
        // The last to be claimed may still have been waiting for a retry.
        let last_claimed = Progress::of(record)?.handled_until;
        let due = ((began / SECOND + 1) * SECOND..last_claimed).step_by(SECOND as usize);
        report
            .add(&entries, due)
            .map_err(|fault| format!("{job}: {fault}"))?;
    }
    if report.retries == 0 {
        return Err("no run was interrupted, so nothing was tested".into());
    }
    Ok(report)
}

impl Report {
    /// Each entry comes with the number of its process.
    fn add(&mut self, entries: &[(usize, &Entry)], due: impl Iterator<Item = i64>) -> Result<()> {
        let mut completions = BTreeMap::<i64, usize>::new();
        let mut held = BTreeMap::new();
        for &(process, entry) in entries {
            match *entry {
                Entry::Ran { occurrence } => *completions.entry(occurrence).or_default() += 1,
                Entry::Held {
                    occurrence,
                    attempt,
                    at,
                } => {
                    held.entry((occurrence, attempt, process))
                        .or_insert((at, at))
                        .1 = at;
                }
                _ => {}
            }
        }
        for occurrence in due {
            let count = completions.get(&occurrence);
            let count = count.ok_or_else(|| format!("{occurrence} never completed"))?;
            self.occurrences += 1;
            self.completed_again += count - 1;
        }
        self.retries += held.keys().filter(|(_, attempt, _)| *attempt > 1).count();

        let mut spans: Vec<(i64, i64)> = held.into_values().collect();
        spans.sort_unstable();
        match spans.windows(2).find(|pair| pair[1].0 <= pair[0].1) {
            Some(pair) => Err(format!("two leases were held at {}", pair[1].0).into()),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            occurrences,
            retries,
            completed_again,
        } = self;
        write!(
            f,
            "{occurrences} occurrences completed, with {retries} retries; {completed_again} completed again"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RAN: Entry = Entry::Ran { occurrence: SECOND };

    fn held(attempt: u32, at: i64) -> Entry {
        Entry::Held {
            occurrence: SECOND,
            attempt,
            at,
        }
    }

    fn check(entries: &[(usize, &Entry)]) -> std::result::Result<Report, String> {
        let mut report = Report::default();
        let added = report.add(entries, [SECOND].into_iter());
        added.map(|()| report).map_err(|fault| fault.to_string())
    }

    #[test]
    fn a_retry_after_a_death_passes() {
        let report = check(&[(0, &held(1, 1010)), (1, &held(2, 2500)), (1, &RAN)]);
        assert_eq!(
            report,
            Ok(Report {
                occurrences: 1,
                retries: 1,
                completed_again: 0
            })
        );
    }

    #[test]
    fn a_lost_occurrence_fails() {
        assert_eq!(
            check(&[(0, &held(1, 1010))]).unwrap_err(),
            "1000 never completed"
        );
    }

    #[test]
    fn a_run_that_carries_on_after_a_freeze_fails() {
        let entries = [
            (0, &held(1, 1010)),
            (0, &held(1, 4000)),
            (1, &held(2, 2500)),
            (1, &RAN),
        ];
        assert_eq!(check(&entries).unwrap_err(), "two leases were held at 2500");
    }
}
