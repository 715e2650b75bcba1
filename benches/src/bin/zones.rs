//! Operands in several zones, beside the same operands in one.

use std::hint::black_box;

use const_schedule::{Matcher, OwnedSchedule, schedule};
use schedule_benches::{
    best_of_passes, best_time, nanos_per_call, print_head, print_row, random_instants,
};

fn compare(label: &str, several: impl Matcher, one: impl Matcher) {
    let instants = random_instants();
    let times = best_of_passes(|| {
        [
            nanos_per_call(&instants, |time| several.next(time)),
            nanos_per_call(&instants, |time| one.next(time)),
            nanos_per_call(&instants, |time| several.next_change(time)),
            nanos_per_call(&instants, |time| one.next_change(time)),
        ]
    });
    let cells = times
        .chunks(2)
        .map(|pair| format!("{:.0} ({:.1}×)", pair[0], pair[0] / pair[1]));
    print_row(
        &[label.to_string()]
            .into_iter()
            .chain(cells)
            .collect::<Vec<_>>(),
    );
}

fn parsed(text: impl ToString) -> OwnedSchedule {
    black_box(text.to_string().parse().unwrap())
}

/// The first text has operands in two zones, and the second has the same ones in one.
macro_rules! compare_both_ways {
    ($label:literal, $several:literal, $one:literal) => {{
        schedule! {
            struct Several = $several;
            struct One = $one;
        }
        compare(concat!($label, ", constant"), Several, One);
        compare(concat!($label, ", parsed"), parsed($several), parsed($one));
    }};
}

fn main() {
    print_head(
        "Two zones: nanoseconds, and times as long as in one zone",
        &["Schedule", "`next`", "`next_change`"],
    );
    compare_both_ways!(
        "A desk in London and New York",
        "TZ=Europe/London times(9:00..<17:00) days(mon..fri) or [TZ=America/New_York times(9:00..<17:00) days(mon..fri)]",
        "TZ=Europe/London times(9:00..<17:00) days(mon..fri) or [times(9:00..<17:00) days(mon..fri)]"
    );
    compare_both_ways!(
        "A job in Berlin and in Sydney",
        "TZ=Europe/Berlin 0 9 * * MON-FRI or [TZ=Australia/Sydney 30 8 * * *]",
        "TZ=Europe/Berlin 0 9 * * MON-FRI or [30 8 * * *]"
    );
    compare_both_ways!(
        "A job in Paris while New York trades",
        "TZ=Europe/Paris 0 */15 * * * * and nyse_hours",
        "TZ=America/New_York 0 */15 * * * * and nyse_hours"
    );

    let hours = |zone| format!("[TZ={zone} times(9:00..<17:00) days(mon..fri)]");
    let text = ["Europe/London", "America/New_York", "Australia/Sydney"]
        .map(hours)
        .join(" or ");
    println!(
        "\nA desk in three zones is compiled in {:.1?}.",
        best_time(|| drop(parsed(&text)))
    );
}
