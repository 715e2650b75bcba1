//! Runs three jobs until Ctrl-C, with their states in a folder.
//!
//! Stop it and start it again, and the jobs carry on. Start it twice, and each run happens in one
//! process only.
//!
//! `cargo run --example server --features scheduler -- [FOLDER]`

use std::error::Error;
use std::path::PathBuf;
use std::time::Duration;

use const_schedule::tokio::{Context, FileStore, JobOptions, Scheduler};
use const_schedule::{Missed, Relative, Schedule, schedule};

const HEARTBEAT: Relative = schedule!("@every 2s {jitter:200ms}");
const COUNT_FILES: Schedule = schedule!("seconds(*%5)");
const NIGHTLY: Schedule = schedule!("TZ=America/New_York 30 2 * * * {window:15m}");

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let folder = match std::env::args_os().nth(1) {
        Some(folder) => PathBuf::from(folder),
        None => PathBuf::from("target/server-state"),
    };
    let scheduler = Scheduler::new()
        .with_store(FileStore::new(&folder))
        .with_shutdown_timeout(Duration::from_secs(5))
        .on_event(|event| eprintln!("{event}"));

    scheduler.add("heartbeat", HEARTBEAT, |context| async move {
        println!("heartbeat {}", context.state().runs());
    })?;
    let options = JobOptions::new()
        .missed(Missed::Skip)
        .timeout(Duration::from_secs(3));
    scheduler.add_with("count-files", COUNT_FILES, options, count_files)?;
    scheduler.add("nightly", NIGHTLY, |_| async { println!("good night") })?;

    println!(
        "keeping the states in {}; stop with Ctrl-C",
        folder.display()
    );
    scheduler.run_until(tokio::signal::ctrl_c()).await;
    println!("stopped");
    Ok(())
}

/// Counts the entries of the working directory, slowly enough to show a graceful stop.
async fn count_files(context: Context) -> std::io::Result<()> {
    tokio::select! {
        () = tokio::time::sleep(Duration::from_secs(2)) => {}
        () = context.shutting_down() => println!("hurrying, as the server is stopping"),
    }
    println!("{} entries here", std::fs::read_dir(".")?.count());
    Ok(())
}
