use const_schedule::schedule;

fn main() {
    let _ = schedule!("(day (nth (mod n 0)))");
}
