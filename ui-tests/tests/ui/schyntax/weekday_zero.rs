use const_schedule::schedule;

fn main() {
    let _ = schedule!("dow(0)");
}
