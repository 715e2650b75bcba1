//! How time and memory grow, and the costs that have a stated limit.

use std::alloc::System;
use std::hint::black_box;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant, SystemTime};

use cap::Cap;
use const_schedule::tokio::Scheduler;
use const_schedule::{Dialect, Matcher, Options, OwnedSchedule, TriggerDefinition, schedule};
use schedule_benches::{best_time, nanos_per_call, print_head, print_row, random_instants};

/// Counts bytes, and refuses to go over the 256 MB that any expression has to fit in.
#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, 256_000_000);

const YEAR_2030: i64 = 1_893_456_000;
const CENTURY: i64 = 36_524 * 86_400;

fn main() {
    single_queries();
    growth();
    refusals();
    // The limit is for one expression, not for a scheduler's many jobs.
    HEAP.set_limit(usize::MAX).expect("no limit is too low");
    print_head(
        "Triggers over a simulated day",
        &[
            "Jobs",
            "Bytes a job",
            "Runs",
            "Lost or doubled",
            "ns a run",
            "ns an idle second",
        ],
    );
    for jobs in [1000, 10_000, 100_000] {
        triggers(jobs);
    }
    print_head("Finished one-shot jobs", &["Jobs", "Bytes a job"]);
    finished_jobs(50_000);
}

fn time<T>(run: impl Fn() -> T) -> String {
    format!("{:.1?}", best_time(|| drop(black_box(run()))))
}

fn single_queries() {
    print_head("Single queries", &["Query", "Time"]);
    let row = |name: &str, time: String| print_row(&[name.into(), time]);
    for text in [
        "* * * * * *",
        "TZ=America/New_York * * * * * *",
        "* * * 1-28 * *",
        "{sec(*) days(mon..fri)} {min(*) dom(1)}",
    ] {
        let schedule: OwnedSchedule = text.parse().unwrap();
        let nanos = nanos_per_call(&[YEAR_2030; 16], |start| {
            schedule.count_between(start, start + CENTURY)
        });
        row(
            &format!("`count_between` over 100 years of `{text}`"),
            format!("{:.1?}", Duration::from_nanos(nanos as u64)),
        );
    }
    for text in ["(day (nth (eq (mod n 2) 3)))", "(day (nth 2000000))"] {
        row(
            &format!("Parse and `next` of `{text}`"),
            time(|| {
                black_box(text)
                    .parse::<OwnedSchedule>()
                    .unwrap()
                    .next(YEAR_2030)
            }),
        );
    }
    let far = nanos_per_call(&[YEAR_2030; 256], |now| {
        schedule!("(day (nth 2000000))").starting_at(now).next(now)
    });
    row(
        "`starting_at` and `next` of the macro's `(day (nth 2000000))`",
        format!("{far:.0}ns"),
    );
    for (year, new_year) in [(2011, 1_293_840_000), (2090, 3_786_912_000)] {
        let instants: Vec<_> = random_instants()
            .into_iter()
            .map(|time| new_year + time % (365 * 86_400))
            .collect();
        let nanos = nanos_per_call(&instants, |time| {
            schedule!("::+[7] >=2011", dialect = retime).next(time)
        });
        row(
            &format!("`next` of `::+[7] >=2011` in {year}"),
            format!("{nanos:.2}ns"),
        );
    }
}

fn growth() {
    print_head(
        "Growth",
        &[
            "Schedule",
            "Parse",
            "Bytes held",
            "`next`",
            "Bytes allocated by queries",
        ],
    );
    let holidays = |count: u32| {
        let dates: Vec<_> = (0..count)
            .map(|index| {
                format!(
                    "!{}/{}/{}",
                    2025 + index % 30,
                    index % 12 + 1,
                    index % 23 + 1
                )
            })
            .collect();
        (
            format!("{count} holidays"),
            format!("hours(9) days(mon..fri) dates({})", dates.join(",")),
        )
    };
    let groups = |count: u32| {
        let groups = (0..count).map(|index| {
            format!(
                "{{doy({},{}) h({}) m({})}}",
                index % 360 + 1,
                363 + index / 360,
                index % 24,
                index / 24
            )
        });
        (format!("{count} groups"), groups.collect::<String>())
    };
    let instants = &random_instants()[..4096];
    for (name, text) in [
        holidays(10),
        holidays(100),
        holidays(1000),
        groups(100),
        groups(1000),
    ] {
        let before = HEAP.allocated();
        let schedule: OwnedSchedule = text.parse().unwrap();
        let held = HEAP.allocated() - before;
        let total = HEAP.total_allocated();
        let next = nanos_per_call(instants, |time| schedule.next(time));
        black_box((
            schedule.previous(0),
            schedule.matches(0),
            schedule.after(0).nth(5),
            schedule.count_between(YEAR_2030, YEAR_2030 + 9_999_999),
        ));
        let allocated = HEAP.total_allocated() - total;
        assert_eq!(allocated, 0, "a query allocated");
        print_row(&[
            name,
            time(|| text.parse::<OwnedSchedule>()),
            held.to_string(),
            format!("{next:.0}ns"),
            allocated.to_string(),
        ]);
    }
}

fn refusals() {
    print_head("Refusals, within 256 MB", &["Input", "Code", "Time"]);
    let strides: String = (2..900)
        .map(|step| format!("{{dates(2030/1/1%{step}) m({})}}", step % 60))
        .collect();
    let cases = [
        ("16 MB of text", Dialect::Cron, "* ".repeat(8 << 20)),
        ("60,000 levels", Dialect::Guira, "(".repeat(60_000)),
        ("10,000 groups", Dialect::Schyntax, "{h(1)}".repeat(10_000)),
        (
            "30,000 errors",
            Dialect::Cron,
            format!("{} * * * *", "x,".repeat(30_000)),
        ),
        (
            "A pattern of 2 million days",
            Dialect::Guira,
            "(day (nth (eq (mod n 2) (mod (mod n 1000003) 3))))".into(),
        ),
        ("900 endless steps", Dialect::Schyntax, strides),
        (
            "A step with 997 phases",
            Dialect::Retime,
            "1-9 M-F ::+[997] >=2030".into(),
        ),
    ];
    for (name, dialect, text) in cases {
        let parse =
            || OwnedSchedule::parse_with(&text, &Options::new().dialect(dialect)).unwrap_err();
        print_row(&[name.into(), parse().errors()[0].code().into(), time(parse)]);
    }
}

/// Each job fires hourly with stagger and jitter, through the day after the epoch's, and then
/// never.
#[tokio::main(flavor = "current_thread", start_paused = true)]
async fn triggers(jobs: u64) {
    let began = tokio::time::Instant::now();
    let scheduler = Scheduler::new().with_clock(move || SystemTime::UNIX_EPOCH + began.elapsed());
    // One bit for each hour that a job has run for; the top bit if for one of them twice.
    let hours: Arc<Vec<AtomicU64>> = Arc::new((0..jobs).map(|_| AtomicU64::new(0)).collect());
    let before = HEAP.allocated();
    let schedule = Box::new(hourly_for_a_day(0).parse::<OwnedSchedule>().unwrap());
    let of_schedule = (HEAP.allocated() - before) as u64;
    drop(schedule);
    for job in 0..jobs {
        let text = hourly_for_a_day(job);
        let hours = hours.clone();
        let handler = move |context: const_schedule::tokio::Context| {
            let bit = 1
                << (context
                    .scheduled()
                    .duration_since(SystemTime::UNIX_EPOCH)
                    .unwrap()
                    .as_secs()
                    / 3600
                    % 24);
            if hours[job as usize].fetch_or(bit, Relaxed) & bit != 0 {
                hours[job as usize].fetch_or(1 << 63, Relaxed);
            }
            async {}
        };
        scheduler
            .register(
                TriggerDefinition::new(format!("job-{job}"), text).unwrap(),
                handler,
            )
            .unwrap();
    }
    let held = (HEAP.allocated() - before) as u64;
    let run = async |seconds| {
        let start = Instant::now();
        scheduler
            .run_until(tokio::time::sleep(Duration::from_secs(seconds)))
            .await;
        start.elapsed().as_nanos() as u64
    };
    // The first second has each job's first poll.
    run(1).await;
    let idle = run(86_398).await;
    let busy = run(87_400).await;
    let wrong = hours
        .iter()
        .filter(|hours| hours.load(Relaxed) != (1 << 24) - 1)
        .count() as u64;
    print_row(
        &[
            jobs,
            held / jobs - of_schedule,
            24 * jobs,
            wrong,
            busy / (24 * jobs),
            idle / 86_398,
        ]
        .map(|number| number.to_string()),
    );
    assert_eq!(wrong, 0);
}

fn hourly_for_a_day(job: u64) -> String {
    let minute = job % 60;
    format!("{minute} * 2 1 * {{stagger:10m, jitter:30s, from:1970-01-02}}")
}

/// What stays of jobs that have had their only run, all in the same second.
#[tokio::main(flavor = "current_thread", start_paused = true)]
async fn finished_jobs(jobs: usize) {
    let began = tokio::time::Instant::now();
    let scheduler = Scheduler::new().with_clock(move || SystemTime::UNIX_EPOCH + began.elapsed());
    let before = HEAP.allocated();
    for job in 0..jobs {
        let definition = TriggerDefinition::new(format!("job-{job}"), "@once +1s").unwrap();
        scheduler.register(definition, |_| async {}).unwrap();
    }
    scheduler
        .run_until(tokio::time::sleep(Duration::from_secs(2)))
        .await;
    let held = HEAP.allocated() - before;
    assert!(scheduler.jobs().iter().all(|job| job.state().runs() == 1));
    print_row(&[jobs.to_string(), (held / jobs).to_string()]);
}
