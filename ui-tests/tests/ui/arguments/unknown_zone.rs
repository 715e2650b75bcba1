use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily", tz = "America/New_Yrok");
}
