use const_schedule::schedule;

fn main() {
    let _ = schedule!("(day mon fri)");
}
