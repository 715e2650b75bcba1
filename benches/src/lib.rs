//! Timing and tables for the benchmarks.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Enough that no branch predictor learns the answers.
pub const INSTANTS: usize = 262_144;

/// The same random Unix times in 2020 to 2059 on every run.
pub fn random_instants() -> Vec<i64> {
    let mut state = 1_u64;
    let mut draw = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        1_577_836_800 + ((state >> 32) % 1_262_304_000) as i64
    };
    (0..INSTANTS).map(|_| draw()).collect()
}

/// The shortest of several runs, which is the one least disturbed.
pub fn best_time(mut run: impl FnMut()) -> Duration {
    let began = Instant::now();
    let mut best = Duration::MAX;
    let mut runs = 0;
    while runs < 1 || began.elapsed() < Duration::from_millis(50) {
        let start = Instant::now();
        run();
        (best, runs) = (best.min(start.elapsed()), runs + 1);
    }
    best
}

/// Nanoseconds for one call. Each input and each answer passes through `black_box`, so
/// calls can be neither merged, vectorised nor dropped.
#[inline(never)]
pub fn nanos_per_call<I: Copy, O>(inputs: &[I], call: impl Fn(I) -> O) -> f64 {
    let time = best_time(|| {
        for &input in inputs {
            black_box(call(black_box(input)));
        }
    });
    time.as_secs_f64() * 1e9 / inputs.len() as f64
}

/// The least of each figure over several passes. Figures that are compared are so taken in turn,
/// and a noisy moment decides nothing.
pub fn best_of_passes<const N: usize>(measure: impl Fn() -> [f64; N]) -> [f64; N] {
    const PASSES: usize = 5;
    (1..PASSES).fold(measure(), |best, _| {
        let next = measure();
        std::array::from_fn(|index| best[index].min(next[index]))
    })
}

/// The mean that suits ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Prints the head of a Markdown table.
pub fn print_head(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

/// Prints a row of a Markdown table.
pub fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}
