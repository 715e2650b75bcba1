use const_schedule::schedule;

fn main() {
    let _ = schedule!("TZ=Europe/Berlin */5 * * * * and nyse_hours");
}
