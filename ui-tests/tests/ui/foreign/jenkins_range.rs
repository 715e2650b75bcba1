use const_schedule::schedule;

fn main() {
    let _ = schedule!("H(0-29)/10 * * * *");
}
