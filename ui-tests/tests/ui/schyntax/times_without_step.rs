use const_schedule::schedule;

fn main() {
    let _ = schedule!("times(9:00..17:00)");
}
