use const_schedule::schedule;

fn main() {
    let _ = schedule!("RRULE:FREQ=WEEKLY;INTERVAL=2");
}
