//! The jobs whose records were stored. The release added them at 00:10 on January 1, 2030, and ran
//! them until 02:30.

use std::sync::Arc;
use std::time::{Duration, UNIX_EPOCH};

use const_schedule::tokio::{EventKind, JobOptions, Store};
use const_schedule::{Missed, TriggerDefinition, UnixMillis, schedule};
use tokio::time::{sleep, timeout};

use crate::scheduler::{Process, minute};
use crate::{MINUTE, NEW_YEAR};

const HOUR: u64 = 60;
const DAY: u64 = 24 * HOUR;
/// Both a file's name and a table's row have to escape this.
const ODD_ID: &str = "Tenant:42/Zoë's \"report\"\n";

/// Both have to cut this short.
fn long_id() -> String {
    "long".repeat(60)
}

pub fn add(process: &Process) {
    let scheduler = &process.scheduler;
    let fire_all = JobOptions::new().missed(Missed::FireAll);
    let third_days = TriggerDefinition::new("guira-parsed", "(day (nth (eq (mod n 3) 1)))").unwrap();
    scheduler.add_with(ODD_ID, schedule!("@hourly {max:5}"), fire_all, process.note()).unwrap();
    scheduler.add("finished", schedule!("@hourly {max:1}"), process.note()).unwrap();
    scheduler.add("guira", schedule!("(day (nth (eq (mod n 3) 1)))"), process.note()).unwrap();
    scheduler.register(third_days, process.note()).unwrap();
    scheduler.add("interval", schedule!("@every 50m"), process.note()).unwrap();
    scheduler.add("jitter", schedule!("0 0 5 * * {jitter:6h}"), process.note()).unwrap();
    scheduler.add(long_id(), schedule!("@daily"), process.note()).unwrap();
    scheduler.add("waiting", schedule!("0 9 * * *"), process.note()).unwrap();
}

/// Restarts the jobs at 10:00 on January 2, and then again. `jitter_due` is the Unix millisecond
/// that the release drew for the next run of `jitter`.
pub async fn assert_carry_on(store: impl Store, jitter_due: u64) {
    let long_id = long_id();
    // The minutes that each job has to catch up on, and then its count and its next run.
    let expected = [
        (ODD_ID, &[3 * HOUR, 4 * HOUR, 5 * HOUR][..], 5, None),
        ("finished", &[], 1, None),
        ("guira", &[], 0, Some(minute(3 * DAY))),
        ("guira-parsed", &[], 0, Some(minute(3 * DAY))),
        ("interval", &[10 + 40 * 50], 3, Some(minute(10 + 41 * 50))),
        ("jitter", &[], 0, Some(UNIX_EPOCH + Duration::from_millis(jitter_due))),
        (&long_id, &[DAY], 1, Some(minute(2 * DAY))),
        ("waiting", &[DAY + 9 * HOUR], 1, Some(minute(2 * DAY + 9 * HOUR))),
    ];
    let expected_statuses: Vec<_> = expected.iter().map(|&(id, _, count, next)| (id.to_owned(), count, next)).collect();

    let store = Arc::new(store);
    for is_first_restart in [true, false] {
        let process = Process::at_minute(DAY + 10 * HOUR).with(|scheduler| scheduler.with_store(store.clone()));
        add(&process);
        let statuses = || -> Vec<_> {
            let jobs = process.scheduler.jobs();
            jobs.iter().map(|job| (job.id().to_owned(), job.state().runs(), job.next_run())).collect()
        };
        let caught_up = async {
            while statuses() != expected_statuses {
                sleep(Duration::from_millis(5)).await;
            }
        };
        process.scheduler.run_until(timeout(Duration::from_secs(60), caught_up)).await;

        for event in process.events() {
            assert!(matches!(event.kind(), EventKind::Late | EventKind::Skipped), "{event}");
        }
        assert_eq!(statuses(), expected_statuses);
        for (id, missed, _, _) in expected {
            assert_eq!(process.runs(id), if is_first_restart { missed } else { &[] }, "{id}");
        }
        let start = process.scheduler.state("interval").unwrap().start();
        assert_eq!(start, Some(UnixMillis((NEW_YEAR + 10 * MINUTE) * 1000)));
    }
}
