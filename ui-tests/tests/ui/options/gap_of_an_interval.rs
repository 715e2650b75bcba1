use const_schedule::schedule;

fn main() {
    let _ = schedule!("@every 1h {gap:skip}");
}
