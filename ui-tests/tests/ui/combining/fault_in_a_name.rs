use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily except lunch", define = [lunch = "hours(25)"]);
    let _ = schedule!("@daily except a", define = [a = "b", b = "dom(1) or a"]);
}
