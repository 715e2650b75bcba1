use const_schedule::schedule;

fn main() {
    let _ = schedule!("TZ=Asia/Tokyo @daily", tz = "Asia/Seoul");
}
