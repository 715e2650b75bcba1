use const_schedule::schedule;

fn main() {
    let _ = schedule!("sheet where regoin = north", define = [sheet = "date,region\n2030-01-01,north"]);
    let _ = schedule!("sheet where region = far north", define = [sheet = "date,region\n2030-01-01,far north"]);
    let _ = schedule!("weekend where region = north", define = [weekend = "days(sat, sun)"]);
}
