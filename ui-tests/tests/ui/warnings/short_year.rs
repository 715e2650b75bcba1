#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("30/12/25", dialect = retime);
}
