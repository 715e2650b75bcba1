//! The rows below a list that are no part of it.

use super::header::Header;
use super::row::Row;
use super::tokens::is_one_of;

const TOTAL_WORDS: &str = "total sum summe gesamt totale totaal 合計 合计 합계";
const NOTE_WORDS: &str = "source sources note notes quelle hinweis stand fonte fuente nota notas remarque bron \
    出典 備考 注 来源 备注 출처";

/// How many of the `rows` come before the footer.
pub(super) fn start(rows: &[Row<'_>], header: Option<&Header<'_>>) -> usize {
    let has_columns = header.is_some_and(|header| header.separator.is_some());
    let is_prose = |row: &&Row<'_>| match header.filter(|_| has_columns) {
        Some(header) => {
            let cells = header.cells(row.line);
            cells.iter().filter(|cell| !cell.is_empty()).count() == 1 && !row.begins_with_date()
        }
        None => row.dates.is_empty() && row.flaw.is_none(),
    };
    let is_prose_or_total = |row: &&Row<'_>| is_prose(row) || is_total(row);
    let first_possible = rows.len() - rows.iter().rev().take_while(is_prose_or_total).count();
    let begins_it = |&index: &usize| {
        let (row, text) = (&rows[index], rows[index].line.text);
        let follows_gap = index > 0 && row.line.number > rows[index - 1].line.number + 1;
        // An entry that lacks its date is only a short name.
        let is_remark = text.contains([':', '：', '※', '*']) || text.split_whitespace().count() > 5;
        let is_labelled = words(text)
            .next()
            .is_some_and(|word| is_one_of(word, NOTE_WORDS))
            && text.contains([':', '：']);
        let is_last_total = is_total(row) && (index + 1 == rows.len() || follows_gap);
        is_last_total
            || (row.dates.is_empty() && (is_labelled || (has_columns && follows_gap && is_remark)))
    };
    (first_possible..rows.len())
        .find(begins_it)
        .unwrap_or(rows.len())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphabetic())
        .filter(|word| !word.is_empty())
}

fn is_total(row: &Row<'_>) -> bool {
    let mut words = words(row.line.text);
    words
        .next()
        .is_some_and(|word| is_one_of(word, TOTAL_WORDS))
        && words.next().is_none()
        && row.dates.is_empty()
}
