use const_schedule::schedule;

schedule! {
    struct Broken = "hours(25)";
    struct AfterBroken = "Broken shift 1";

    #[cfg(any())]
    struct Twice = "hours(1)";
    struct Twice = "hours(2)";
    struct AfterTwice = "Twice shift 1";
}

fn main() {}
