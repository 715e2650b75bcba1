use const_schedule::schedule;

fn main() {
    let _ = schedule!("(month ; the second Monday\n  (day (nth 2 mno)))");
}
