use const_schedule::schedule;

fn main() {
    let _ = schedule!("OnCalendar=*:*/5");
}
