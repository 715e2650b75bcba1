//! Runs the jobs of a JSON file until Ctrl-C, and then waits for those that are running.
//!
//! `cargo run --example server --features serde,tokio,tzdb -- [FILE]`

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use chrono::{DateTime, Utc};
use const_schedule::TriggerDefinition;
use const_schedule::tokio::{Context, Scheduler};

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let file = std::env::args()
        .nth(1)
        .unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/jobs.json").into());
    match serve(&file).await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {file}: {error}");
            ExitCode::FAILURE
        }
    }
}

async fn serve(file: &str) -> Result<(), Box<dyn Error>> {
    let text = std::fs::read_to_string(file)?;
    let definitions: Vec<TriggerDefinition> =
        serde_json::from_str(text.trim_start_matches('\u{feff}'))?;
    let scheduler = Scheduler::new();
    for definition in definitions {
        let name = format!(
            "{}{}",
            definition.id(),
            if definition.is_enabled() { "" } else { " (disabled)" }
        );
        scheduler.register(definition.clone(), count_files)?;
        println!("{name}: {}", definition.schedule()?.describe());
    }
    scheduler.run_until(tokio::signal::ctrl_c()).await;
    println!("stopped");
    Ok(())
}

/// Counts the entries of the folder named in the metadata, slowly enough to show a graceful stop.
async fn count_files(context: Context) {
    let folder = context.metadata().get("folder").map_or(".", String::as_str);
    let scheduled = DateTime::<Utc>::from(context.scheduled()).format("%T");
    println!("{scheduled} {} begins {:?}", context.id(), context.tags());
    tokio::time::sleep(Duration::from_millis(800)).await;
    match std::fs::read_dir(folder) {
        Ok(entries) => {
            println!("{scheduled} {} found {} entries in {folder}", context.id(), entries.count())
        }
        Err(error) => eprintln!("{scheduled} {} failed: {folder}: {error}", context.id()),
    }
}
