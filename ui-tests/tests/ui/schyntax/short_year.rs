use const_schedule::schedule;

fn main() {
    let _ = schedule!("dates(6/1), years(26)");
}
