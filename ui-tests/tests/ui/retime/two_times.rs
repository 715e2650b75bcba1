use const_schedule::schedule;

fn main() {
    let _ = schedule!("noon 6:00", dialect = retime);
}
