use const_schedule::schedule;

fn main() {
    let _ = schedule!("0 9 * * SAT except days(sat, sun)");
}
