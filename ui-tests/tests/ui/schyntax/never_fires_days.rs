use const_schedule::schedule;

fn main() {
    let _ = schedule!("dom(31) dates(2/1..2/29)");
}
