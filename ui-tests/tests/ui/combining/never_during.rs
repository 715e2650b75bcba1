use const_schedule::schedule;

fn main() {
    let _ = schedule!(
        "TZ=Europe/London times(13:30..<14:00) days(mon..fri) {from:2030-01-01}",
        never_during = "nyse_hours"
    );
    let _ = schedule!("0 3 * * *", never_during = "hours(25)");
}
