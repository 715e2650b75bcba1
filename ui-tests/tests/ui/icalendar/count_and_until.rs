use const_schedule::schedule;

fn main() {
    let _ = schedule!("DTSTART:20300107 RRULE:FREQ=DAILY;COUNT=3;UNTIL=20300201");
}
