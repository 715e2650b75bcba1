use const_schedule::schedule;

fn main() {
    let _ = schedule!(
        "@daily except closed",
        define = [lunch = "hours(12)", closed = "2030-01-01\n01/02/2030\nTBD"]
    );
}
