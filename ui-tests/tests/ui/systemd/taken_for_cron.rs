use const_schedule::schedule;

fn main() {
    let _ = schedule!("Mon..Fri *-*-* 09:00");
}
