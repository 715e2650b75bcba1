use const_schedule::schedule;

fn main() {
    let _ = schedule!("[Timer]\nOnUnitActiveSec=15min");
}
