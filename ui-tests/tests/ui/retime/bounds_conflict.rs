use const_schedule::schedule;

fn main() {
    let _ = schedule!("* >=22 <=6", dialect = retime);
}
