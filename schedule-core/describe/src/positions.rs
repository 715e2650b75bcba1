//! Positions in a count, in English: "the 2nd and 4th Monday", "every 3rd day from day 2".

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Piece;
use schedule_model::series::SeriesBuf;

use super::phrase::Word::{And, Day, Every, From};
use super::phrase::{Phrase, say};
use super::words::{even_step, every_nth, list, ordinal, ordinal_from_end, spans};

/// A count no longer than the days of a year is cheap to go through member by member.
const MAX_SHORT_COUNT: u32 = 366;
/// The most evenly spaced positions that are named one by one.
const MAX_LISTED_EVEN_POSITIONS: usize = 5;
/// The most spans that are listed where a repeating pattern could be said instead.
const MAX_LISTED_SPANS: usize = 8;

/// How positions are named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    /// "the 2nd".
    FromStart,
    /// "the 2nd-last".
    FromEnd,
    /// "day 2": from the start through plain units, where "from the 2nd" could be taken for a date.
    Numbered,
}

/// Some of the positions from 1 to `limit`.
pub(super) struct Positions<'a> {
    pub series: &'a SeriesBuf,
    /// What is counted.
    pub noun: &'a Phrase,
    pub naming: Naming,
    /// The furthest that the count can get.
    pub limit: u32,
}

impl Positions<'_> {
    /// `None` if there are none.
    pub fn describe(&self) -> Option<Phrase> {
        let first = self.members().next()?;
        let last = self.series.view().last_until(self.limit)?;
        let phrase = self
            .as_run(first, last)
            .or_else(|| self.as_short_count(first, last))
            .unwrap_or_else(|| self.piece_by_piece());
        Some(phrase)
    }

    fn members(&self) -> impl Iterator<Item = u32> {
        self.series
            .members()
            .skip_while(|&position| position == 0)
            .take_while(|&position| position <= self.limit)
    }

    /// Two or more positions in a row that reach an end of the count.
    fn as_run(&self, first: u32, last: u32) -> Option<Phrase> {
        let view = self.series.view();
        let member_count = view.count_before(last + 1) - view.count_before(first);
        if first == last || member_count != last - first + 1 {
            return None;
        }
        let noun = self.noun;
        if last == self.limit && first == 1 {
            Some(say![Every, noun.clone()])
        } else if last == self.limit {
            Some(say![Every, noun.clone(), self.beginning(first)])
        } else if first == 1 && self.is_noun_one_word() {
            let end = match self.naming {
                Naming::FromEnd => "last",
                Naming::FromStart | Naming::Numbered => "first",
            };
            Some(format!("the {end} {last} {noun}s").into())
        } else {
            None
        }
    }

    /// One step or one list for all members, however the series stores them.
    fn as_short_count(&self, first: u32, last: u32) -> Option<Phrase> {
        if self.limit > MAX_SHORT_COUNT {
            return None;
        }
        if let Some(step) = even_step(self.members())
            && self.members().count() > MAX_LISTED_EVEN_POSITIONS
        {
            return Some(self.stepped(first, last, step));
        }
        let spans = spans(self.members(), |position| self.ordinal(position));
        let has_pattern = self.series.pieces().iter().any(|piece| piece.period != 1);
        if has_pattern && spans.len() > MAX_LISTED_SPANS {
            return None;
        }
        Some(say!["the", list(&spans, And), self.noun.clone()])
    }

    fn piece_by_piece(&self) -> Phrase {
        let pieces = self.series.pieces().iter();
        let phrases: Vec<_> = pieces.filter_map(|piece| self.piece(piece)).collect();
        list(&phrases, And)
    }

    /// `None` if the piece has no member within the count.
    fn piece(&self, piece: &Piece) -> Option<Phrase> {
        let view = self.series.view();
        let first = view.first_from(piece.start.max(1))?;
        if first >= piece.end || first > self.limit {
            return None;
        }
        let last = view.last_until(self.limit.min(piece.end - 1))?;
        let noun = self.noun.clone();
        let period = piece.period;
        if first == last {
            return Some(say!["the", self.ordinal(first), noun]);
        }
        if is_plain_step(self.series, piece) {
            return Some(self.stepped(first, last, period));
        }
        let first_period = self
            .members()
            .skip_while(|&member| member < first)
            .take_while(|&member| member < first + period && member <= last);
        let pattern = list(&spans(first_period, |member| self.ordinal(member)), And);
        let repetition = say![
            format!("repeating every {period}"),
            self.ending(last, period)
        ];
        Some(say!["the", pattern, noun, repetition.in_parentheses()])
    }

    /// "every 3rd day from the 2nd to the 20th".
    fn stepped(&self, first: u32, last: u32, step: u32) -> Phrase {
        let every = every_nth(step, self.noun.clone());
        say![every, self.beginning(first), self.ending(last, step)]
    }

    fn beginning(&self, first: u32) -> Phrase {
        let back = (self.naming == Naming::FromEnd).then_some("back");
        say![back, From, self.end_point(first)]
    }

    /// `None` if the steps go on as far as the count does.
    fn ending(&self, last: u32, step: u32) -> Option<Phrase> {
        (last + step <= self.limit).then(|| say!["to", self.end_point(last)])
    }

    /// A position after "from" or "to".
    fn end_point(&self, position: u32) -> String {
        let noun = self.noun;
        if self.naming == Naming::Numbered {
            return format!("{noun} {position}");
        }
        let ordinal = self.ordinal(position);
        if noun.words() == [Day] {
            format!("the {ordinal}")
        } else if self.is_noun_one_word() {
            // "Every Friday from the 4th" would be read as a date.
            format!("the {ordinal} {noun}")
        } else {
            format!("the {ordinal} such one")
        }
    }

    fn ordinal(&self, position: u32) -> String {
        match self.naming {
            Naming::FromEnd => ordinal_from_end(position),
            Naming::FromStart | Naming::Numbered => ordinal(position),
        }
    }

    /// A longer noun is awkward to repeat or to put in the plural.
    fn is_noun_one_word(&self) -> bool {
        self.noun.words().len() == 1
    }
}

/// Whether a piece has just one member in each period.
pub(super) fn is_plain_step(series: &SeriesBuf, piece: &Piece) -> bool {
    matches!(series.ranges_of(piece), [range] if range.end == 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn days(series: &SeriesBuf, naming: Naming, limit: u32) -> Option<Phrase> {
        Positions {
            series,
            noun: &Day.into(),
            naming,
            limit,
        }
        .describe()
    }

    #[test]
    fn a_run_is_said_by_the_end_that_it_reaches() {
        let run = |start, end| days(&SeriesBuf::range(start, end), Naming::FromEnd, 31);
        assert_eq!(run(1, 4).unwrap(), "the last 3 days");
        assert_eq!(run(2, 40).unwrap(), "every day back from the 2nd-last");
        assert_eq!(run(0, 40).unwrap(), "every day");
        assert_eq!(run(32, 40), None);
    }

    #[test]
    fn a_step_is_said_from_six_positions_on() {
        let odd = |end| days(&SeriesBuf::every(1, end, 2, 1), Naming::FromStart, 31).unwrap();
        assert_eq!(odd(10), "the 1st, 3rd, 5th, 7th and 9th day");
        assert_eq!(odd(12), "every other day from the 1st to the 11th");
        assert_eq!(odd(32), "every other day from the 1st");
    }

    #[test]
    fn a_long_pattern_is_said_by_its_first_period() {
        let said = days(&SeriesBuf::every(1, 100, 10, 2), Naming::Numbered, 1000);
        assert_eq!(
            said.unwrap(),
            "the 1st and 2nd day (repeating every 10 to day 92)"
        );
    }
}
