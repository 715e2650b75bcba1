use const_schedule::schedule;

fn main() {
    let _ = schedule!("OnCalendar=*:*:0/2.5");
}
