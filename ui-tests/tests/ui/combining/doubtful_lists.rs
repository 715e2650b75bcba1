#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily except sheet where region = nroth", define = [sheet = "date,region\n2030-01-01,north"]);
    let _ = schedule!("sheet", define = [sheet = "Date,IsHoliday\n2030-01-01,1\n2030-01-02,0"]);
    let _ = schedule!("sheet", define = [sheet = "start,end\n2030-12-25T00:00,2030-12-26T00:00"]);
}
