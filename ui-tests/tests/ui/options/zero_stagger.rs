use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily {stagger:0s}");
}
