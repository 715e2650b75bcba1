use const_schedule::schedule;

fn main() {
    let _ = schedule!("(day (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not mon)))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))");
}
