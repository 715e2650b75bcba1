use const_schedule::schedule;

fn main() {
    let _ = schedule!("DTSTART:20300107\nRRULE:RSCALE=HEBREW;FREQ=YEARLY");
}
