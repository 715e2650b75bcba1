//! The statements that a scheduler runs on its jobs' records.

use const_schedule::__private::backend::{Answer, KEPT_RUNS, LoggedRun, Request};

use crate::database::{Fault, Rows, Statement};
use crate::tables::Tables;
use crate::values::{Columns, escaped, key, readable};

pub(crate) fn load(tables: &Tables, id: &str) -> Statement {
    let sql = format!(
        "SELECT record::text FROM {} WHERE key = decode($1, 'hex')",
        tables.records()
    );
    Statement::new(sql).with(key(id))
}

/// It gives a row if it swapped.
pub(crate) fn swap(tables: &Tables, id: &str, old: Option<&str>, new: &str) -> Statement {
    let records = tables.records();
    let (sql, third) = match old {
        Some(old) => (
            format!(
                "UPDATE {records} SET record = $2 WHERE key = decode($1, 'hex') AND record = $3"
            ),
            old.into(),
        ),
        None => (
            format!(
                "INSERT INTO {records} (key, record, id) VALUES (decode($1, 'hex'), $2, $3) \
                 ON CONFLICT (key) DO NOTHING"
            ),
            readable(id),
        ),
    };
    Statement::new(sql + " RETURNING id::text")
        .with(key(id))
        .with(new.to_owned())
        .with(third)
}

/// All the requests as one statement, which gives a row for each.
///
/// It passes over a row that is locked. Replicas that claim the same jobs then share them out and
/// cannot deadlock, and a user's open transaction holds up only its own job.
pub(crate) fn exchange(tables: &Tables, requests: &[Request]) -> Statement {
    let records = tables.records();
    let runs: Vec<_> = requests.iter().flat_map(runs_of).collect();
    let logged = if runs.is_empty() {
        String::new()
    } else {
        logging(tables)
    };
    let sql = format!(
        "WITH asked AS (\
            SELECT decode(key, 'hex') AS key, id, old, new, place \
            FROM unnest($1::text[], $2::text[], $3::text[], $4::text[]) \
            WITH ORDINALITY AS asked (key, id, old, new, place)\
         ), locked AS (\
            SELECT key, new FROM asked, LATERAL (\
                SELECT FROM {records} AS job WHERE job.key = asked.key AND job.record = asked.old \
                FOR NO KEY UPDATE SKIP LOCKED\
            ) AS found WHERE old IS NOT NULL\
         ), updated AS (\
            UPDATE {records} AS job SET record = new FROM locked \
            WHERE job.key = locked.key AND job.key = ANY (ARRAY(SELECT key FROM locked)) \
            RETURNING job.key\
         ), inserted AS (\
            INSERT INTO {records} (key, id, record) \
            SELECT key, id, new FROM asked WHERE old IS NULL AND new IS NOT NULL ORDER BY key \
            ON CONFLICT (key) DO NOTHING RETURNING key\
         ), swapped AS (TABLE updated UNION ALL TABLE inserted){logged} \
         SELECT is_swapped::text, CASE WHEN NOT is_swapped \
            THEN (SELECT record FROM {records} AS job WHERE job.key = answered.key) END \
         FROM (SELECT key, place, key IN (TABLE swapped) AS is_swapped FROM asked) AS answered \
         ORDER BY place"
    );
    let swaps = || requests.iter().map(|request| request.swap.as_ref());
    let is_new = |request: &Request| request.swap.as_ref().is_some_and(|swap| swap.old.is_none());
    let statement = Statement::new(sql)
        .with_all(requests.iter().map(|request| key(&request.id)))
        .with_all(
            requests
                .iter()
                .map(|request| is_new(request).then(|| readable(&request.id))),
        )
        .with_all(swaps().map(|swap| swap?.old.clone()))
        .with_all(swaps().map(|swap| Some(swap?.new.clone())));
    if runs.is_empty() {
        return statement;
    }
    let columns: [fn(&str, &LoggedRun) -> String; 10] = [
        |id, _| key(id),
        |id, _| readable(id),
        |_, run| run.number.to_string(),
        |_, run| run.scheduled.to_string(),
        |_, run| run.started.to_string(),
        |_, run| run.ended.to_string(),
        |_, run| run.attempt.to_string(),
        |_, run| escaped(&run.replica),
        |_, run| run.outcome.to_string(),
        |_, run| escaped(&run.message),
    ];
    columns.into_iter().fold(statement, |statement, column| {
        statement.with_all(runs.iter().map(|(id, run)| column(id, run)))
    })
}

pub(crate) fn answers(rows: Rows) -> Result<Vec<Answer>, Fault> {
    let answer = |mut row: Columns| match row.parsed()? {
        true => Ok(Answer::Swapped),
        false => Ok(Answer::Found(row.optional())),
    };
    rows.into_iter().map(Columns::of).map(answer).collect()
}

/// One statement cannot write a slot twice.
fn runs_of(request: &Request) -> impl Iterator<Item = (&str, &LoggedRun)> {
    let newest_first = request.swap.iter().flat_map(|swap| swap.runs.iter().rev());
    newest_first.take(KEPT_RUNS).map(|run| (&*request.id, run))
}

/// Each run takes the slot of the one that is too old to keep, so nothing has to be pruned.
fn logging(tables: &Tables) -> String {
    let time =
        |column| format!("timestamptz 'epoch' + {column}::bigint * interval '1 millisecond'");
    format!(
        ", logged AS (\
            INSERT INTO {} (key, slot, id, number, scheduled, started, ended, attempt, replica, outcome, message) \
            SELECT decode(key, 'hex'), number::bigint % {KEPT_RUNS}, id, number::bigint, {}, {}, {}, \
                attempt::bigint, replica, outcome, message \
            FROM unnest($5::text[], $6::text[], $7::text[], $8::text[], $9::text[], $10::text[], \
                $11::text[], $12::text[], $13::text[], $14::text[]) \
            AS run (key, id, number, scheduled, started, ended, attempt, replica, outcome, message) \
            WHERE (decode(key, 'hex') IN (TABLE swapped)) IS TRUE \
            ON CONFLICT (key, slot) DO UPDATE SET \
            (number, scheduled, started, ended, attempt, replica, outcome, message) = \
            (excluded.number, excluded.scheduled, excluded.started, excluded.ended, \
                excluded.attempt, excluded.replica, excluded.outcome, excluded.message)\
        )",
        tables.runs(),
        time("scheduled"),
        time("started"),
        time("ended"),
    )
}
