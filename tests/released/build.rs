//! Runs the build script of each release's program.

#[path = "tests/first_release/build_script.rs"]
mod first_release;
#[path = "tests/second_release/build_script.rs"]
mod second_release;

fn main() -> Result<(), schedule_build::Error> {
    first_release::generate()?;
    second_release::generate()
}
