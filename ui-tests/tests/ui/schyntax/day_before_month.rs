use const_schedule::schedule;

fn main() {
    let _ = schedule!("dates(25/12)");
}
