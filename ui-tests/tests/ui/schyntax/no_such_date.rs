use const_schedule::schedule;

fn main() {
    let _ = schedule!("dates(2027/2/29)");
}
