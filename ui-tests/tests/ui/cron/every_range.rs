use const_schedule::schedule;

fn main() {
    let _ = schedule!("@every 2h-1h");
}
