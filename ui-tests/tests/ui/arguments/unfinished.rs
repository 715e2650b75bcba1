use const_schedule::schedule;

schedule! {
    struct NoZone = "@daily", tz = ;
    struct NoValue = "a", define = [a = ];
    struct NoComma = "@daily" tz = "UTC";
    struct NoPath = "a", define = [a = file()];
}

fn main() {}
