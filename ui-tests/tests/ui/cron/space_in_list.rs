use const_schedule::schedule;

fn main() {
    let _ = schedule!("0, 30 9, 17 * * *");
}
