use const_schedule::schedule;

schedule! {
    struct Poll = "@every 30m";
}

fn main() {}
