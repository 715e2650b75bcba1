use const_schedule::schedule;

fn main() {
    let _ = schedule!("M+[6]", dialect = retime);
}
