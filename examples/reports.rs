//! A service in which customers schedule their own reports. All its data is in the fleet's store.
//!
//! Run `cargo run --example reports --features chrono,tokio,tzdb` in one terminal or several, and
//! type requests. Each begins with a customer's number.
//!
//! ```text
//! 42 preview TZ=Europe/Berlin 0 6 * * MON
//! 42 save sales TZ=Europe/Berlin 0 6 * * MON
//! 42 run sales
//! 42 pause sales
//! 42 list
//! 42 history sales
//! ```

use std::error::Error;
use std::time::SystemTime;

use chrono::{DateTime, Utc};
use const_schedule::tokio::{Context, FileStore, Fleet, JobOptions, Scheduler, StoredJob};
use const_schedule::{Matcher, OwnedSchedule};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const KIND: &str = "report";
const PAGE_SIZE: usize = 100;
const USAGE: &str = "write a customer's number, and then `preview SCHEDULE`, `save NAME SCHEDULE`, \
    `list`, or one of `run`, `pause`, `resume`, `history` and `delete` with a name";

#[tokio::main]
async fn main() -> Result<()> {
    // On PostgreSQL, this would be `SqlxStore::new(pool)`.
    let fleet = Fleet::new(FileStore::new("reports"));
    replica(&fleet)?.run_until(serve(&fleet)).await;
    Ok(())
}

fn replica(fleet: &Fleet) -> Result<Scheduler> {
    let scheduler = Scheduler::new().with_fleet(fleet);
    scheduler.handle_with(KIND, JobOptions::new().retries(3), send_report)?;
    Ok(scheduler)
}

async fn send_report(context: Context) {
    println!("sending {} for {}", context.id(), utc(context.scheduled()));
}

/// Answers each line of standard input. A web service would have a route for each request.
async fn serve(fleet: &Fleet) {
    let read_line = || std::io::stdin().lines().next();
    while let Ok(Some(Ok(request))) = tokio::task::spawn_blocking(read_line).await {
        match answer(fleet, &request).await {
            Ok(lines) => lines.iter().for_each(|line| println!("{line}")),
            Err(error) => println!("{error}"),
        }
    }
}

async fn answer(fleet: &Fleet, request: &str) -> Result<Vec<String>> {
    let (customer, request) = first_word(request);
    let customer: u64 = customer.parse().map_err(|_| USAGE)?;
    let (action, arguments) = first_word(request);
    let (name, schedule) = first_word(arguments);
    // The prefix keeps each customer to their own jobs.
    let prefix = format!("customer:{customer}/");
    let id = format!("{prefix}{name}");
    match action {
        "preview" => return Ok(preview(&arguments.parse()?)),
        "list" => return list(fleet, &prefix).await,
        "history" => return history(fleet, &id).await,
        "save" => {
            let schedule: OwnedSchedule = schedule.parse()?;
            fleet.put(StoredJob::new(id, KIND, schedule)).await?;
        }
        "run" => fleet.run_now(&id).await?,
        "pause" => fleet.pause(&id).await?,
        "resume" => fleet.resume(&id).await?,
        "delete" => drop(fleet.delete(&id).await?),
        _ => return Err(USAGE.into()),
    }
    Ok(vec!["done".into()])
}

fn preview(schedule: &OwnedSchedule) -> Vec<String> {
    let runs = std::iter::successors(schedule.next(SystemTime::now()), |&run| schedule.next(run));
    let mut lines = vec![schedule.describe().to_string()];
    lines.extend(runs.take(3).map(|run| utc(run).to_string()));
    lines
}

async fn list(fleet: &Fleet, prefix: &str) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    let mut last_id = None;
    loop {
        let page = fleet.list(prefix, last_id.as_deref(), PAGE_SIZE).await?;
        for (job, status) in &page {
            let state = match status.next_run() {
                _ if status.is_paused() => "paused".into(),
                Some(next) => format!("next at {}", utc(next)),
                None => "finished".into(),
            };
            lines.push(format!("{}: {}, {state}", job.id(), job.schedule()));
            last_id = Some(job.id().to_owned());
        }
        if page.len() < PAGE_SIZE {
            return Ok(lines);
        }
    }
}

async fn history(fleet: &Fleet, id: &str) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    for run in fleet.history(id).await? {
        lines.push(format!(
            "{}: attempt {} {}",
            utc(run.started()),
            run.attempt(),
            run.outcome()
        ));
    }
    Ok(lines)
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(' ').unwrap_or((text, ""))
}

fn utc(time: SystemTime) -> DateTime<Utc> {
    time.into()
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[tokio::test]
    async fn a_customer_previews_saves_runs_and_pauses_a_report() {
        let folder = tempfile::tempdir().unwrap();
        let fleet = Fleet::new(FileStore::new(folder.path()));
        let ask = async |request| answer(&fleet, request).await.unwrap();
        let customer = async {
            let preview = ask("42 preview TZ=Asia/Tokyo 0 9 29 2 *").await;
            assert!(preview[0].starts_with("At 09:00"), "{preview:?}");
            assert!(preview[3].ends_with("-02-29 00:00:00 UTC"), "{preview:?}");
            assert!(answer(&fleet, "42 save sales 0 25 * * *").await.is_err());

            ask("42 save sales TZ=Asia/Tokyo 0 9 29 2 *").await;
            assert!(ask("42 list").await[0].ends_with(&preview[1]));
            ask("42 run sales").await;
            while ask("42 history sales").await.is_empty() {
                tokio::time::sleep(Duration::from_millis(20)).await;
            }
            assert!(ask("42 history sales").await[0].ends_with("attempt 1 succeeded"));

            ask("42 pause sales").await;
            let paused = "customer:42/sales: TZ=Asia/Tokyo 0 9 29 2 *, paused";
            assert_eq!(ask("42 list").await, [paused]);
            assert!(ask("4 list").await.is_empty());
            assert!(answer(&fleet, "4 resume sales").await.is_err());
        };
        let scheduler = replica(&fleet).unwrap();
        let served = tokio::time::timeout(Duration::from_secs(60), scheduler.run_until(customer));
        served.await.expect("the report is never sent");
    }
}
