use const_schedule::schedule;

schedule! {
    struct Win = "times(17:00..<19:00)";
    struct Both = "Win and nyse_hours";
}

fn main() {}
