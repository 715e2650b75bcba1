use const_schedule::schedule;

const TEXT: &str = "@daily";

fn main() {
    let _ = (TEXT, schedule!(TEXT));
}
