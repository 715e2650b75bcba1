use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily {window:0s}");
}
