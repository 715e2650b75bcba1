use const_schedule::schedule;

fn main() {
    let _ = schedule!("a or b", define = [a = file("missing.csv"), b = file(".")]);
}
