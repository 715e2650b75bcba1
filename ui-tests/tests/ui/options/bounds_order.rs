use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily {from:2031-01-01, until:2030-01-01}");
}
