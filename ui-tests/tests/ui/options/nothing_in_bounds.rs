use const_schedule::schedule;

fn main() {
    let _ = schedule!("@yearly {from:2030-02-01, until:2030-03-01}");
}
