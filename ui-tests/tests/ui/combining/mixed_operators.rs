use const_schedule::schedule;

fn main() {
    let _ = schedule!("0 9 25 * * roll previous in days(mon..fri) except england_holidays");
}
