//! The tables of results.

use schedule_benches::{geometric_mean, print_head, print_row};

use crate::{Row, Times};

type Pick = fn(&Times) -> Option<f64>;

pub fn print(rows: &[Row]) {
    let next: Pick = |times| times.next;
    let previous: Pick = |times| times.previous;
    compare("`next` on `i64`", rows, |row| row.unix.next, next, true);
    compare(
        "`previous` on `i64`",
        rows,
        |row| row.unix.previous,
        previous,
        true,
    );
    compare(
        "`matches` on random instants",
        rows,
        |row| row.unix.matches_random,
        |times| times.matches_random,
        false,
    );
    compare(
        "`matches` on hits",
        rows,
        |row| row.unix.matches_hits,
        |times| times.matches_hits,
        false,
    );
    compare(
        "Iteration, per occurrence",
        rows,
        |row| row.unix.iteration,
        |times| times.iteration,
        false,
    );
    compare(
        "Parsing",
        rows,
        |row| row.unix.parse,
        |times| times.parse,
        false,
    );
}

fn compare(
    title: &str,
    rows: &[Row],
    ours: fn(&Row) -> Option<f64>,
    theirs: Pick,
    with_limit: bool,
) {
    let columns = [
        "Schedule",
        "ns",
        "Fastest peer, ns",
        "Times as fast",
        "By hand, ns",
    ];
    print_head(title, &columns[..4 + usize::from(with_limit)]);
    let mut ratios = Vec::new();
    for row in rows {
        let Some(ours) = ours(row) else { continue };
        let fastest = row
            .peers
            .iter()
            .filter_map(|(name, times)| Some((name, theirs(times)?)))
            .min_by(|a, b| a.1.total_cmp(&b.1));
        ratios.extend(fastest.map(|(_, nanos)| nanos / ours));
        let cells = [
            format!("`{}`", row.text),
            format!("{ours:.2}"),
            fastest
                .map(|(name, nanos)| format!("{name} {nanos:.1}"))
                .unwrap_or_default(),
            fastest
                .map(|(_, nanos)| format!("{:.1}", nanos / ours))
                .unwrap_or_default(),
            theirs(&row.by_hand)
                .map(|nanos| format!("{nanos:.2}"))
                .unwrap_or_default(),
        ];
        print_row(&cells[..4 + usize::from(with_limit)]);
    }
    let mean = geometric_mean(&ratios);
    println!(
        "\nGeometric mean {mean:.1}, least {:.1}.",
        ratios.into_iter().fold(f64::MAX, f64::min)
    );
}
