use const_schedule::schedule;

fn main() {
    let _ = schedule!("0 9 * * MON-FRI or 0 25 * * SAT except dates(2/30)");
}
