use const_schedule::schedule;

fn main() {
    let _ = schedule!("doy(367)");
}
