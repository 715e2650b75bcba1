use const_schedule::schedule;

fn main() {
    let _ = schedule!("@every 1h", start = "01/02/2030");
}
