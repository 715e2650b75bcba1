use const_schedule::schedule;

fn main() {
    let _ = schedule!("a", define = a);
    let _ = schedule!("a", define = ["a" = "@daily"]);
    let _ = schedule!("a", define = [a = include_str!("a.csv")]);
    let _ = schedule!("a", define = [a = file(a)]);
    let _ = schedule!("a", define = [a = "@daily", a = "@hourly"]);
}
