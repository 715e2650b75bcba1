use const_schedule::schedule;

macro_rules! passing_on {
    ($text:expr) => {
        schedule!($text)
    };
}

fn main() {
    let _ = schedule!(include_str!("backup.cron"));
    let _ = passing_on!(concat!("0 9 ", "* * *"));
}
