use const_schedule::schedule;

fn main() {
    let _ = schedule!("dates(2030-12-25)");
}
