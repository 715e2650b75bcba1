use const_schedule::schedule;

fn main() {
    let _ = schedule!("BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20300107");
}
