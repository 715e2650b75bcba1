use const_schedule::schedule;

schedule! {
    struct Backup;
}

fn main() {
    let _ = Backup;
}
