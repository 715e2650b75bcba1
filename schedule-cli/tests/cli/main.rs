//! Runs the real binary.

mod calendars;
mod changes;
mod check;
mod dialects;
mod fine_instants;
mod guira;
mod manual;
mod names;
mod notes;
mod queries;
mod zones;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

struct Outcome {
    code: i32,
    out: String,
    err: String,
}

impl Outcome {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }

    #[track_caller]
    fn assert_prints(&self, expected: &str) {
        assert_eq!(
            (self.code, self.out.as_str(), self.err.as_str()),
            (0, expected, "")
        );
    }

    #[track_caller]
    fn assert_fails(&self, message: &str) {
        assert!(
            self.code == 2 && self.out.is_empty() && self.err.contains(message),
            "exit {}: {}{}",
            self.code,
            self.out,
            self.err
        );
    }
}

/// The command with the bundled zones, whatever the system has.
fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_schedule"));
    command
        .args(arguments)
        .env("TZDIR", env!("CARGO_MANIFEST_DIR"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    // It may exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(arguments: &[&str]) -> Outcome {
    piped(arguments, "")
}

fn piped(arguments: &[&str], input: &str) -> Outcome {
    finish(&mut command(arguments), input.as_bytes())
}

fn scratch_file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, contents).unwrap();
    path
}
