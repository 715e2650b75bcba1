//! The statements that manage a fleet and follow its changes.
//!
//! A changed row has the id of the transaction that changed it. A cursor is a snapshot, which
//! tells exactly which transactions it has seen, in whatever order they commit.

use const_schedule::__private::backend::{Changes, Edit, Entry, LoggedRun, fnv_1a};

use crate::database::{Fault, Rows, Statement};
use crate::tables::{ID_START, Tables};
use crate::values::{Columns, hex, key, readable};

/// With more than this, it is better to read all jobs in pages.
const MOST_CHANGES: usize = 5000;

pub(crate) fn entry(tables: &Tables, id: &str) -> Statement {
    let (records, fleet) = (tables.records(), tables.fleet());
    let sql = format!(
        "SELECT $2::text, record, definition FROM {records} AS job LEFT JOIN {fleet} USING (key) \
         WHERE key = decode($1, 'hex')"
    );
    Statement::new(sql).with(key(id)).with(hex(id.as_bytes()))
}

/// Keeps the record as it is until the transaction ends.
pub(crate) fn lock(tables: &Tables, id: &str) -> Statement {
    let sql = format!(
        "SELECT FROM {} WHERE key = decode($1, 'hex') FOR NO KEY UPDATE",
        tables.records()
    );
    Statement::new(sql).with(key(id))
}

pub(crate) fn list(tables: &Tables, from: &str, limit: usize) -> Statement {
    let (records, fleet) = (tables.records(), tables.fleet());
    let sql = format!(
        "SELECT encode(id, 'hex'), record, definition FROM {fleet} AS stored, \
            LATERAL (SELECT record FROM {records} AS job WHERE job.key = stored.key LIMIT 1) AS job \
         WHERE definition IS NOT NULL AND id >= decode($1, 'hex') \
            AND {ID_START} >= (SELECT {ID_START} FROM decode($1, 'hex') AS id) \
         ORDER BY {ID_START}, id LIMIT $2::text::bigint"
    );
    let limit = i64::try_from(limit).unwrap_or(i64::MAX);
    Statement::new(sql)
        .with(hex(from.as_bytes()))
        .with(limit.to_string())
}

pub(crate) fn entries(rows: Rows) -> Result<Vec<Entry>, Fault> {
    rows.into_iter().map(Columns::of).map(read_entry).collect()
}

fn read_entry(mut row: Columns) -> Result<Entry, Fault> {
    Ok(Entry {
        id: row.id_in_hex()?,
        record: row.text()?,
        definition: row.optional(),
    })
}

/// It gives a row if it made the edit.
pub(crate) fn edit(tables: &Tables, id: &str, edit: &Edit) -> Statement {
    let (records, fleet, runs) = (tables.records(), tables.fleet(), tables.runs());
    let sql = format!(
        "WITH updated AS (\
            UPDATE {records} SET record = $3 WHERE key = decode($1, 'hex') AND record = $2 RETURNING key\
         ), inserted AS (\
            INSERT INTO {records} (key, id, record) SELECT decode($1, 'hex'), $4, $3 WHERE $2::text IS NULL \
            ON CONFLICT (key) DO NOTHING RETURNING key\
         ), cleared AS (\
            DELETE FROM {runs} WHERE key = (TABLE inserted)\
         ) INSERT INTO {fleet} AS old (key, id, definition, changed) \
         SELECT key, decode($5, 'hex'), $6, txid_current() FROM (TABLE updated UNION ALL TABLE inserted) AS edited \
         ON CONFLICT (key) DO UPDATE \
         SET changed = excluded.changed, definition = coalesce(excluded.definition, old.definition) \
         RETURNING changed::text"
    );
    Statement::new(sql)
        .with(key(id))
        .with(edit.old.clone())
        .with(edit.new.clone())
        .with(readable(id))
        .with(hex(id.as_bytes()))
        .with(edit.definition.clone())
}

/// They give a row if there was a record.
///
/// The second has to be a statement of its own, to see the history that a replica was writing
/// while the first waited for it.
pub(crate) fn delete(tables: &Tables, id: &str) -> [Statement; 2] {
    let (records, fleet, runs, deleted) = (
        tables.records(),
        tables.fleet(),
        tables.runs(),
        tables.deleted(),
    );
    let record = format!(
        "WITH gone AS (DELETE FROM {records} WHERE key = decode($1, 'hex') RETURNING key) \
         INSERT INTO {deleted} (hash, changed, at) SELECT $2, txid_current(), now() FROM gone \
         RETURNING hash"
    );
    let has_no_record = format!(
        "key = decode($1, 'hex') AND NOT EXISTS (SELECT FROM {records} WHERE key = decode($1, 'hex'))"
    );
    let rest = format!(
        "WITH gone AS (DELETE FROM {runs} WHERE {has_no_record}) DELETE FROM {fleet} WHERE {has_no_record}"
    );
    [
        Statement::new(record)
            .with(key(id))
            .with(fnv_1a(id).to_string()),
        Statement::new(rest).with(key(id)),
    ]
}

pub(crate) fn history(tables: &Tables, id: &str) -> Statement {
    let millis = |column| format!("round(extract(epoch FROM {column}) * 1000)::bigint::text");
    let sql = format!(
        "SELECT number::text, {}, {}, {}, attempt::text, replica, outcome, message \
         FROM {} WHERE key = decode($1, 'hex')",
        millis("scheduled"),
        millis("started"),
        millis("ended"),
        tables.runs(),
    );
    Statement::new(sql).with(key(id))
}

pub(crate) fn runs(rows: Rows) -> Result<Vec<LoggedRun>, Fault> {
    let run = |mut row: Columns| {
        Ok(LoggedRun {
            number: row.parsed()?,
            scheduled: row.parsed()?,
            started: row.parsed()?,
            ended: row.parsed()?,
            attempt: row.parsed()?,
            replica: row.unescaped()?,
            outcome: LoggedRun::outcome_named(&row.text()?)?,
            message: row.unescaped()?,
        })
    };
    rows.into_iter().map(Columns::of).map(run).collect()
}

/// It also drops the notes of deletions that every running replica has had time to see.
pub(crate) fn changes(tables: &Tables, cursor: Option<&str>) -> Statement {
    let (records, fleet, deleted) = (tables.records(), tables.fleet(), tables.deleted());
    // Rows that were restored from another cluster can have ids that this one has yet to reach.
    let is_unseen = "(changed >= (SELECT txid_snapshot_xmax(seen) FROM snapshots) \
        AND changed < (SELECT txid_snapshot_xmax(latest) FROM snapshots) \
        OR changed = ANY (ARRAY(SELECT txid_snapshot_xip(seen) FROM snapshots)))";
    let limit = MOST_CHANGES + 1;
    let sql = format!(
        "WITH snapshots AS (\
            SELECT $1::text::txid_snapshot AS seen, txid_current_snapshot() AS latest\
         ), pruned AS (\
            DELETE FROM {deleted} WHERE ctid = ANY (ARRAY(\
                SELECT ctid FROM {deleted} WHERE at < now() - interval '10 minutes' \
                LIMIT {MOST_CHANGES} FOR UPDATE SKIP LOCKED))\
         ) SELECT 'cursor', latest::text, \
            coalesce(txid_snapshot_xmax(seen) <= txid_snapshot_xmax(latest), false)::text, NULL \
            FROM snapshots \
         UNION ALL (SELECT 'deleted', hash, NULL, NULL FROM {deleted} WHERE {is_unseen} LIMIT {limit}) \
         UNION ALL (SELECT 'edited', encode(id, 'hex'), record, definition FROM {fleet} AS stored, \
            LATERAL (SELECT record FROM {records} AS job WHERE job.key = stored.key LIMIT 1) AS job \
            WHERE {is_unseen} LIMIT {limit})"
    );
    Statement::new(sql).with(cursor.map(String::from))
}

pub(crate) fn read_changes(rows: Rows) -> Result<Changes, Fault> {
    let mut changes = Changes::default();
    for mut row in rows.into_iter().map(Columns::of) {
        match row.text()?.as_str() {
            "cursor" => (changes.cursor, changes.is_complete) = (row.text()?, row.parsed()?),
            "deleted" => changes.deleted.push(row.parsed()?),
            _ => changes.edited.push(read_entry(row)?),
        }
    }
    if changes.deleted.len().max(changes.edited.len()) > MOST_CHANGES {
        changes.is_complete = false;
        changes.edited.clear();
    }
    Ok(changes)
}
