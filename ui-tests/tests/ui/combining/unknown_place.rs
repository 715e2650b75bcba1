use const_schedule::schedule;

fn main() {
    let _ = schedule!("0 9 * * * except holidays(UK)");
    let _ = schedule!("0 9 * * * except france_holidays");
}
