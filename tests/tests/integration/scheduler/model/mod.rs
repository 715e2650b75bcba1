//! Replicas on a store that stalls and loses answers, with skewed clocks, while jobs are paused,
//! edited and deleted and processes are killed. The promises are checked on what the handlers saw.

mod store;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};
use std::time::{Duration, UNIX_EPOCH};

use const_schedule::tokio::{
    Context, EventKind, Fleet, JobOptions, RunOutcome, Scheduler, StoredJob,
};
use const_schedule::{Missed, Schedule, schedule};
use proptest::prelude::*;
use schedule_tests::property_config;
use tokio::task::JoinHandle;
use tokio::time::Instant;

use self::store::{Link, Shelf, Trouble};
use super::{seconds, wait};

const EVERY_10: Schedule = schedule!("*/10 * * * * *");
const LEASE: Duration = Duration::from_secs(6);
/// Far enough from the epoch for any skew.
const START: u64 = 1000;
/// The first is never paused or deleted.
const JOBS: [&str; 3] = ["steady", "b", "c"];

#[derive(Clone, Debug)]
enum Step {
    Wait(u64),
    Kill(usize),
    Stop(usize),
    Trouble(usize, Trouble),
    Pause(usize),
    Resume(usize),
    Delete(usize),
    Edit(usize),
    RunNow(usize),
}

fn step() -> impl Strategy<Value = Step> {
    let troubles = [
        Trouble::None,
        Trouble::Down,
        Trouble::LosingAnswers,
        Trouble::LateWrites,
        Trouble::LateAnswers,
    ];
    prop_oneof![
        8 => (1..25_000_u64).prop_map(Step::Wait),
        2 => (0..3_usize).prop_map(Step::Kill),
        1 => (0..3_usize).prop_map(Step::Stop),
        4 => (0..3_usize, prop::sample::select(troubles.to_vec())).prop_map(|(at, trouble)| Step::Trouble(at, trouble)),
        1 => (1..3_usize).prop_map(Step::Pause),
        1 => (1..3_usize).prop_map(Step::Resume),
        1 => (1..3_usize).prop_map(Step::Delete),
        1 => (0..3_usize).prop_map(Step::Edit),
        1 => (0..3_usize).prop_map(Step::RunNow),
    ]
}

/// A job from its put to its deletion. Its number is its payload.
#[derive(Default)]
struct Life {
    is_deleted: bool,
    /// The count of runs when it was paused, if it is paused.
    paused_at: Option<u64>,
    going: usize,
    /// The scheduled time in milliseconds and the number of each attempt.
    attempts: Vec<(u128, u32)>,
    completed: BTreeSet<u128>,
    has_overlapped: bool,
}

type Lives = Arc<Mutex<Vec<Life>>>;

/// Counts an attempt as going until it ends or is dropped.
struct Going(Lives, usize);

impl Drop for Going {
    fn drop(&mut self) {
        self.0.lock().unwrap()[self.1].going -= 1;
    }
}

async fn handle(context: Context, lives: Lives) -> Result<(), &'static str> {
    let number: usize = context
        .payload()
        .split(' ')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    let scheduled = context
        .scheduled()
        .duration_since(UNIX_EPOCH)
        .unwrap()
        .as_millis();
    {
        let life = &mut lives.lock().unwrap()[number];
        life.has_overlapped |= life.going > 0;
        life.going += 1;
        life.attempts.push((scheduled, context.attempt()));
    }
    let _going = Going(lives.clone(), number);
    // Some outlast the lease, and some fail at first.
    let occurrence = scheduled / 10_000;
    wait([0, 1, 0, 9, 2][occurrence as usize % 5]).await;
    if occurrence.is_multiple_of(3) && context.attempt() < 3 {
        return Err("not yet");
    }
    lives.lock().unwrap()[number].completed.insert(scheduled);
    Ok(())
}

struct Replica {
    link: Arc<Link>,
    stop: tokio::sync::oneshot::Sender<()>,
    task: JoinHandle<()>,
}

struct World {
    began: Instant,
    shelf: Arc<Shelf>,
    admin: Fleet,
    lives: Lives,
    /// The current life of each job.
    current: BTreeMap<&'static str, usize>,
    surprises: Arc<Mutex<Vec<String>>>,
}

impl World {
    fn clock(began: Instant, skew: i64) -> impl Fn() -> std::time::SystemTime + Send + Sync {
        move || UNIX_EPOCH + Duration::from_secs(START.strict_add_signed(skew)) + began.elapsed()
    }

    fn start(&self, skew: i64) -> Replica {
        let link = Arc::new(Link::new(&self.shelf));
        let surprises = self.surprises.clone();
        let scheduler = Scheduler::new()
            .with_clock(Self::clock(self.began, skew))
            .with_fleet(&Fleet::new(link.clone()))
            .on_event(move |event| {
                let is_loss = matches!(event.kind(), EventKind::GaveUp | EventKind::Skipped)
                    && event.id() == JOBS[0];
                if is_loss
                    || event.message().contains("its record") && !event.message().contains("locked")
                {
                    surprises.lock().unwrap().push(event.to_string());
                }
            });
        let options = JobOptions::new()
            .missed(Missed::FireAll)
            .retries(1000)
            .lease(LEASE);
        let options = options.retry_delay(Duration::from_millis(1));
        let lives = self.lives.clone();
        scheduler
            .handle_with("kind", options, move |context| {
                handle(context, lives.clone())
            })
            .unwrap();
        let (stop, stopped) = tokio::sync::oneshot::channel();
        let task = tokio::spawn(async move { scheduler.run_until(stopped).await });
        Replica { link, stop, task }
    }

    async fn put(&mut self, id: &'static str) {
        let number = *self.current.entry(id).or_insert_with(|| {
            let mut lives = self.lives.lock().unwrap();
            lives.push(Life::default());
            lives.len() - 1
        });
        let payload = format!("{number} {:?}", self.began.elapsed());
        self.admin
            .put(StoredJob::new(id, "kind", EVERY_10).with_payload(payload))
            .await
            .unwrap();
    }

    fn life<T>(&self, id: &str, work: impl FnOnce(&mut Life) -> T) -> Option<T> {
        Some(work(
            &mut self.lives.lock().unwrap()[*self.current.get(id)?],
        ))
    }

    async fn runs(&self, id: &str) -> Option<u64> {
        Some(self.admin.status(id).await.unwrap()?.state().runs())
    }

    async fn resume(&self, id: &str) {
        if let Some(paused_at) = self.life(id, |life| life.paused_at.take()).flatten() {
            assert_eq!(
                self.runs(id).await,
                Some(paused_at),
                "a paused job was claimed"
            );
            self.admin.resume(id).await.unwrap();
        }
    }

    async fn take(&mut self, step: Step, replicas: &mut [Replica], skews: [i64; 3]) {
        match step {
            Step::Wait(millis) => tokio::time::sleep(Duration::from_millis(millis)).await,
            Step::Kill(at) => std::mem::replace(&mut replicas[at], self.start(skews[at]))
                .task
                .abort(),
            Step::Stop(at) => {
                drop(std::mem::replace(&mut replicas[at], self.start(skews[at])).stop)
            }
            Step::Trouble(at, trouble) => replicas[at].link.set(trouble),
            Step::Pause(at) => {
                if self.admin.pause(JOBS[at]).await.is_ok() {
                    let runs = self.runs(JOBS[at]).await;
                    self.life(JOBS[at], |life| life.paused_at = life.paused_at.or(runs));
                }
            }
            Step::Resume(at) => self.resume(JOBS[at]).await,
            Step::Delete(at) => {
                self.life(JOBS[at], |life| life.is_deleted = true);
                let was_there = self.current.remove(JOBS[at]).is_some();
                assert_eq!(self.admin.delete(JOBS[at]).await, Ok(was_there));
            }
            Step::Edit(at) => self.put(JOBS[at]).await,
            Step::RunNow(at) => {
                // Off the schedule's grid, so that it is not taken for an occurrence.
                while self.began.elapsed().subsec_millis() == 0 {
                    tokio::time::sleep(Duration::from_millis(1)).await;
                }
                assert_eq!(
                    self.admin.run_now(JOBS[at]).await.is_ok(),
                    self.current.contains_key(JOBS[at])
                );
                tokio::time::sleep(Duration::from_millis(1)).await;
            }
        }
    }
}

#[tokio::main(flavor = "current_thread", start_paused = true)]
async fn check(steps: Vec<Step>, skews: [i64; 3]) {
    let (began, shelf) = (Instant::now(), Arc::<Shelf>::default());
    let mut world = World {
        admin: Fleet::new(Link::new(&shelf)).with_clock(World::clock(began, 0)),
        began,
        shelf,
        lives: Lives::default(),
        current: BTreeMap::new(),
        surprises: Arc::default(),
    };
    for id in JOBS {
        world.put(id).await;
    }
    let mut replicas = skews.map(|skew| world.start(skew));
    for step in steps {
        world.take(step, &mut replicas, skews).await;
    }

    replicas
        .iter()
        .for_each(|replica| replica.link.set(Trouble::None));
    for id in JOBS {
        world.resume(id).await;
    }
    let calm_from = START + began.elapsed().as_secs();
    wait(150 + began.elapsed().as_secs()).await;
    for replica in replicas {
        drop(replica.stop);
        replica.task.await.unwrap();
    }

    assert_eq!(*world.surprises.lock().unwrap(), [""; 0]);
    assert!(
        world.shelf.ids().iter().eq(world.current.keys()),
        "a deleted job left something"
    );
    for (id, &number) in &world.current {
        let history = world.admin.history(id).await.unwrap();
        let successes: Vec<_> = history
            .iter()
            .filter(|run| run.outcome() == RunOutcome::Succeeded)
            .collect();
        let different: BTreeSet<_> = successes.iter().map(|run| run.scheduled()).collect();
        assert_eq!(
            successes.len(),
            different.len(),
            "{id} recorded a result twice"
        );
        let life = &world.lives.lock().unwrap()[number];
        let owed_from = if *id == JOBS[0] {
            START
        } else {
            calm_from + 50
        };
        for second in (owed_from..calm_from + 70).filter(|second| second % 10 == 0) {
            assert!(
                life.completed.contains(&(u128::from(second) * 1000)),
                "{id} lost {second}"
            );
        }
        for run in successes {
            let millis = run
                .scheduled()
                .duration_since(UNIX_EPOCH)
                .unwrap()
                .as_millis();
            assert!(
                life.completed.contains(&millis),
                "{id} has another's run of {}",
                seconds(run.scheduled())
            );
        }
    }
    for life in world.lives.lock().unwrap().iter() {
        assert!(!life.has_overlapped, "two attempts were going at once");
        assert_eq!(
            life.attempts.len(),
            BTreeSet::from_iter(&life.attempts).len(),
            "an attempt was made twice"
        );
        let begun: BTreeSet<_> = life
            .attempts
            .iter()
            .map(|&(scheduled, _)| scheduled)
            .collect();
        let early = |scheduled: &&u128| **scheduled < u128::from(calm_from) * 1000;
        assert!(
            life.is_deleted
                || begun
                    .iter()
                    .filter(early)
                    .all(|own| life.completed.contains(own))
        );
    }
}

#[test]
fn a_job_that_is_deleted_and_put_again_at_once_begins_afresh() {
    let steps = [Step::Wait(1), Step::Delete(2), Step::Edit(2), Step::Stop(0)];
    check(steps.into(), [0, 10, 15]);
}

proptest! {
    #![proptest_config(property_config(64))]

    #[test]
    fn every_run_completes_and_no_two_hold_a_lease_at_once(
        steps in prop::collection::vec(step(), 0..60),
        skews in [-20..20_i64, -20..20_i64, -20..20_i64],
    ) {
        check(steps, skews);
    }
}
