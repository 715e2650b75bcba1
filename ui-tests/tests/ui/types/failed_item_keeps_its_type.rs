use const_schedule::{Matcher, schedule};

schedule! {
    struct Wrong = "hours(25)";
    struct Right = "hours(2)";
}

fn main() {
    let _ = (Wrong.next(0), Wrong::SCHEDULE, Right.next(0));
}
