use const_schedule::schedule;

fn main() {
    let _ = schedule!("DTSTART:20300107T090000 RRULE:FREQ=WEEKLY;BYDAY=MON");
}
