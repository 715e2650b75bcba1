use const_schedule::schedule;

fn main() {
    let _ = schedule!("dates(1899/1/1)");
}
