//! Particular dates, months and years in English.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::Piece;
use schedule_engine::civil::{LAST_DAY, LAST_YEAR};
use schedule_model::series::SeriesBuf;

use super::phrase::Word::{self, And, AndEarlier, AndLater, Every, From, In, On, Or, To};
use super::phrase::{Phrase, say};
use super::positions::is_plain_step;
use super::words::{date, every_nth, list, month_name, spans};

/// The most months or years that are named one by one, however evenly they are spaced.
const MAX_LISTED_UNITS: usize = 4;
const MONTHS_PER_YEAR: u32 = 12;

/// Months or years, by their index from the start of year 1.
struct Units {
    noun: &'static str,
    last_index: u32,
    name: fn(u32) -> String,
}

const MONTHS: Units = Units {
    noun: "month",
    last_index: LAST_YEAR * MONTHS_PER_YEAR - 1,
    name: |index| {
        let month = month_name(index % MONTHS_PER_YEAR + 1);
        format!("{month} {}", index / MONTHS_PER_YEAR + 1)
    },
};

const YEARS: Units = Units {
    noun: "year",
    last_index: LAST_YEAR - 1,
    name: |index| (index + 1).to_string(),
};

/// The last member of a piece, up to `limit`.
fn last_member(series: &SeriesBuf, piece: &Piece, limit: u32) -> Option<u32> {
    let last = series.view().last_until(limit.min(piece.end - 1))?;
    (last >= piece.start).then_some(last)
}

/// A series of days in which each piece is one step.
pub(super) fn dates(series: &SeriesBuf) -> Phrase {
    let pieces = series.pieces().iter();
    let phrases: Vec<_> = pieces
        .filter_map(|piece| piece_of_dates(series, piece))
        .collect();
    list(&phrases, Or)
}

fn piece_of_dates(series: &SeriesBuf, piece: &Piece) -> Option<Phrase> {
    let last_day = last_member(series, piece, LAST_DAY)?;
    let first = date(piece.start);
    if last_day == piece.start {
        return Some(say![On, first]);
    }
    let last = date(last_day);
    let is_endless = piece.end > LAST_DAY;
    Some(match piece.period {
        1 if is_endless => say![From, first, "on"],
        1 => say![From, first, To, last],
        step if is_endless => say![Every, Word::Days(step), From, first],
        step => say![Every, Word::Days(step), From, first, To, last],
    })
}

/// "in June 2030".
pub(super) fn months(series: &SeriesBuf) -> Phrase {
    MONTHS.with_preposition(series)
}

/// "in 2030 and 2032", "from 2030 to 2035".
pub(super) fn years(series: &SeriesBuf) -> Phrase {
    YEARS.with_preposition(series)
}

impl Units {
    fn with_preposition(&self, series: &SeriesBuf) -> Phrase {
        let said = self.describe(series);
        let is_one_span = matches!(series.pieces(), [piece] if piece.period == 1) && said.has(&To);
        let preposition = if is_one_span { From } else { In };
        say![preposition, said]
    }

    fn describe(&self, series: &SeriesBuf) -> Phrase {
        let members = series
            .members()
            .take_while(|&index| index <= self.last_index);
        if members.clone().nth(MAX_LISTED_UNITS).is_none() {
            return list(&spans(members, self.name), And);
        }
        let pieces = series.pieces().iter();
        let phrases: Vec<_> = pieces
            .filter_map(|piece| self.piece(series, piece))
            .collect();
        list(&phrases, And)
    }

    /// `None` if the piece lies beyond the calendar.
    fn piece(&self, series: &SeriesBuf, piece: &Piece) -> Option<Phrase> {
        let last_index = last_member(series, piece, self.last_index)?;
        let first = (self.name)(piece.start);
        let last = (self.name)(last_index);
        let is_endless = last_index + piece.period > self.last_index;
        Some(match piece.period {
            _ if piece.start == last_index => first.into(),
            1 if is_endless => say![first, AndLater],
            1 if piece.start == 0 => say![last, AndEarlier],
            1 => say![first, To, last],
            step if is_plain_step(series, piece) => {
                let ending = (!is_endless).then(|| say![To, last]);
                say![every_nth(step, self.noun), From, first, ending]
            }
            period => {
                let first_period = series
                    .members()
                    .skip_while(|&index| index < piece.start)
                    .take_while(|&index| index < piece.start + period && index <= last_index);
                let pattern = list(&spans(first_period, self.name), And);
                pattern.then(format!(
                    "(repeating every {period} {}s to {last})",
                    self.noun
                ))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use schedule_model::series::END;

    use super::*;

    #[test]
    fn dates_name_their_end_only_if_they_have_one() {
        assert_eq!(dates(&SeriesBuf::of([0])), "on January 1, 1");
        assert_eq!(dates(&SeriesBuf::range(0, END)), "from January 1, 1 on");
        assert_eq!(
            dates(&SeriesBuf::every(0, 9, 3, 1)),
            "every 3 days from January 1, 1 to January 7, 1"
        );
    }

    #[test]
    fn years_are_one_more_than_their_index() {
        assert_eq!(years(&SeriesBuf::range(2029, 2035)), "from 2030 to 2035");
        assert_eq!(years(&SeriesBuf::range(2029, END)), "in 2030 and later");
        assert_eq!(years(&SeriesBuf::range(0, 2020)), "in 2020 and earlier");
        assert_eq!(
            years(&SeriesBuf::every(2029, END, 2, 1)),
            "in every other year from 2030"
        );
        assert_eq!(years(&SeriesBuf::of([9998])), "in 9999");
    }

    #[test]
    fn only_years_that_reach_the_end_of_the_calendar_are_endless() {
        assert_eq!(years(&SeriesBuf::range(2029, 9998)), "from 2030 to 9998");
        assert_eq!(years(&SeriesBuf::range(2029, 9999)), "in 2030 and later");
    }
}
