use const_schedule::schedule;

fn main() {
    let _ = schedule!("9..17", dialect = retime);
}
