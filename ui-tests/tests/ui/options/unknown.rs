use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily {jiter:5m}");
}
