use const_schedule::schedule;

fn main() {
    let _ = schedule!("(day (nth (eq (mod n 2) (mod (mod n 1000003) 3))))");
}
