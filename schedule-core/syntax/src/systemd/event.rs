//! One event: `[weekdays] [[year-]month-day] [hour:minute[:second]] [zone]`, a shorthand, or `@seconds`.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::civil::{MONTH_NAMES, Unit, WEEKDAY_NAMES};
use schedule_engine::{DayTime, GapRule, MonthDayMask, MonthMask, Offset, Tick};
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code, nearest};
use schedule_model::series::SeriesBuf;
use schedule_model::{Clock, CountFrom, Cycle, DayRule, Group, Moment, Spanned};

use super::field;
use super::field_errors::{DAY_FROM_END, YEAR};
use super::{time, weekdays};
use crate::cursor::Cursor;
use crate::kind::{DAY, MONTH};
use crate::names::find_name;
use crate::twelve_hours::hours_before;

/// Each with its days and its time.
const SHORTHANDS: [(&str, &str, &str); 13] = [
    ("minutely", "*-*-*", "*:*"),
    ("hourly", "*-*-*", "*:00"),
    ("daily", "*-*-*", MIDNIGHT),
    ("weekly", "Mon", MIDNIGHT),
    ("monthly", "*-*-01", MIDNIGHT),
    ("quarterly", "*-01,04,07,10-01", MIDNIGHT),
    ("semiannually", "*-01,07-01", MIDNIGHT),
    ("semi-annually", "*-01,07-01", MIDNIGHT),
    ("biannually", "*-01,07-01", MIDNIGHT),
    ("bi-annually", "*-01,07-01", MIDNIGHT),
    ("yearly", "*-01-01", MIDNIGHT),
    ("annually", "*-01-01", MIDNIGHT),
    ("anually", "*-01-01", MIDNIGHT),
];
const MIDNIGHT: &str = "00:00";

/// The last second of 2199.
const LAST_INSTANT: i64 = 7_258_118_399;

fn shorthand(word: &str) -> Option<(&'static str, &'static str)> {
    let is_named = |(name, ..): &&(&str, _, _)| name.eq_ignore_ascii_case(word);
    SHORTHANDS
        .iter()
        .find(is_named)
        .map(|&(_, days, time)| (days, time))
}

pub(crate) fn is_shorthand(word: &str) -> bool {
    shorthand(word).is_some()
}

/// `biweekly` is two letters from `weekly`, and no slip for it.
pub(super) fn shorthand_near(word: &str) -> Option<&'static str> {
    nearest(word, SHORTHANDS.map(|(name, ..)| name))
        .filter(|near| near.len().abs_diff(word.len()) <= 1)
}

/// Whether some words are an event, perhaps with a zone.
pub(crate) fn is_valid(words: &[Cursor<'_>]) -> bool {
    let mut trial = Report::new("");
    Event::new(Span::default(), words.to_vec())
        .is_some_and(|event| event.group(&mut trial).is_some())
}

/// What a word is meant as, in the order in which they come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Weekdays,
    Date,
    Time,
}

impl Part {
    fn of(word: Cursor<'_>) -> Self {
        let letters = { word }.word().map(|(letters, _)| letters);
        let is_date = word.rest().contains(['-', '~', '@']);
        match letters {
            Some(name) if !is_date || find_name(name, &MONTH_NAMES).is_none() => Self::Weekdays,
            _ if is_date && !word.has_byte(b':') => Self::Date,
            _ => Self::Time,
        }
    }
}

pub(super) struct Event<'a> {
    /// With its key, if it has one.
    pub line: Span,
    /// At least one. The zone is not among them.
    pub words: Vec<Cursor<'a>>,
    pub zone: Option<Cursor<'a>>,
}

impl<'a> Event<'a> {
    pub fn new(line: Span, mut words: Vec<Cursor<'a>>) -> Option<Self> {
        let last = *words.last()?;
        let zone = if words.len() > 1 && is_meant_as_zone(last) {
            words.pop()
        } else {
            None
        };
        Some(Self { line, words, zone })
    }

    /// From its first word to its last.
    pub fn span(&self) -> Span {
        self.words[0]
            .span()
            .to(self.words[self.words.len() - 1].span())
    }

    pub fn text(&self) -> String {
        joined(&self.words)
    }

    /// Its word that starts with `@`.
    pub fn instant(&self) -> Option<Cursor<'a>> {
        self.words
            .iter()
            .copied()
            .find(|word| word.peek() == Some('@'))
    }

    /// `None` if it reports an error.
    pub fn group(&self, report: &mut Report<'_>) -> Option<Group> {
        let span = self.span();
        let mut group = Group::daily(span);
        group.dst.gap = GapRule::Skip;
        let errors_before = report.error_count();
        if let [word] = self.words[..]
            && let Some((days, time)) = shorthand(word.rest())
        {
            for word in [days, time] {
                read(Cursor::new(word), &mut group, report);
            }
            // Their spans are not in this text.
            group.clock_spans = [span; 3];
            group.days.iter_mut().for_each(|rule| rule.span = span);
        } else if !self.report_quotes(report) && !self.report_shorthand(report) {
            let words = self.parts(report);
            for &word in &words {
                read(word, &mut group, report);
            }
            self.check_order(&words, report);
        }
        (report.error_count() == errors_before).then_some(group)
    }

    fn report_quotes(&self, report: &mut Report<'_>) -> bool {
        let Some(quote @ ('"' | '\'')) = self.words[0].peek() else {
            return false;
        };
        let span = Span::new(self.span().start, self.line.end);
        let inside = report.text(span).trim_matches([quote, ';']);
        report
            .error(code::SYNTAX, span, "an event takes no quotes")
            .propose("keep only what is inside them", Fix::replace(span, inside));
        true
    }

    /// Reports a shorthand among other words. Says whether it did.
    fn report_shorthand(&self, report: &mut Report<'_>) -> bool {
        let found = |word: &Cursor<'a>| Some((word.span(), shorthand(word.rest())?));
        let Some((span, (days, time))) = self.words.iter().find_map(found) else {
            return false;
        };
        let error = report
            .error(code::MISPLACED, span, "a shorthand stands alone")
            .label("only a zone can be added to it");
        if time == MIDNIGHT
            && self
                .words
                .iter()
                .all(|&word| word.span() == span || Part::of(word) == Part::Time)
        {
            error.guess(
                Lead::purpose("for its days at that time"),
                Fix::replace(span, days),
            );
        }
        true
    }

    /// The words, cut at a `T` and joined to an `am` or `pm`.
    fn parts(&self, report: &mut Report<'_>) -> Vec<Cursor<'a>> {
        let mut parts: Vec<Cursor<'a>> = Vec::new();
        for &word in &self.words {
            if let Some((date, _)) = word.rest().split_once('T')
                && date.contains(['-', '~'])
                && Part::of(word) == Part::Time
            {
                let (date, mut time) = word.split_at(word.position() + date.len());
                let span = time.bump();
                report
                    .error(
                        code::SYNTAX,
                        span,
                        "a `T` cannot join the date and the time",
                    )
                    .propose("use a space", Fix::replace(span, " "));
                parts.extend([date, time]);
            } else if let Some(last) = parts.last_mut()
                && hours_before(word.rest()).is_some()
            {
                *last = word.over(last.span().to(word.span()));
            } else {
                parts.push(word);
            }
        }
        parts
    }

    fn check_order(&self, words: &[Cursor<'_>], report: &mut Report<'_>) {
        for pair in words.windows(2) {
            let (before, word) = (pair[0], pair[1]);
            let parts = (Part::of(before), Part::of(word));
            if parts.0 < parts.1 && before.peek() != Some('@') {
                continue;
            }
            let error = report
                .error(code::MISPLACED, word.span(), "this has no place here")
                .label("an event is weekdays, a date, a time and a zone, in that order");
            if parts.0 > parts.1 {
                let mut sorted = words.to_vec();
                sorted.sort_by_key(|&word| Part::of(word));
                error.guess(Lead::Write, Fix::replace(self.span(), joined(&sorted)));
            } else if parts == (Part::Weekdays, Part::Weekdays) {
                let gap = Span::new(before.span().end, word.position());
                let comma = if before.rest().ends_with(',') {
                    ""
                } else {
                    ","
                };
                error.propose("a list has commas and no spaces", Fix::replace(gap, comma));
            }
            return;
        }
    }
}

fn joined(words: &[Cursor<'_>]) -> String {
    let words: Vec<_> = words.iter().map(Cursor::rest).collect();
    words.join(" ")
}

/// Whether a last word can be nothing else. The pipeline says so if there is no such zone.
fn is_meant_as_zone(word: Cursor<'_>) -> bool {
    let text = word.rest();
    let Some((letters, _)) = { word }.word() else {
        return text.starts_with(['+', '-']);
    };
    let is_known = find_name(letters, &WEEKDAY_NAMES).is_some()
        || find_name(letters, &MONTH_NAMES).is_some()
        || is_shorthand(text)
        || hours_before(text).is_some();
    let looks_like_one = text.starts_with(char::is_uppercase)
        || text.contains('/')
        || text.eq_ignore_ascii_case("UTC");
    looks_like_one && !is_known
}

fn read(word: Cursor<'_>, group: &mut Group, report: &mut Report<'_>) {
    match Part::of(word) {
        Part::Weekdays => require(DayRule::Weekdays(weekdays::read(word, report)), word, group),
        Part::Date if word.peek() == Some('@') => read_instant(word, group, report),
        Part::Date => read_date(word, group, report),
        Part::Time => time::read(word, group, report),
    }
}

fn require(value: DayRule, field: Cursor<'_>, group: &mut Group) {
    if value.as_constant() != Some(true) {
        let span = field.span();
        group.days.push(Spanned { value, span });
    }
}

fn read_date(word: Cursor<'_>, group: &mut Group, report: &mut Report<'_>) {
    let fields: Vec<_> = word.split('-').flat_map(|part| part.split('~')).collect();
    let (year, month, day) = match fields[..] {
        [month, day] => (None, month, day),
        [year, month, day] => (Some(year), month, day),
        _ => {
            report
                .error(code::SYNTAX, word.span(), "a date has two or three fields")
                .label("expected month-day or year-month-day")
                .help("a range of numbers has two dots, as in *-*-1..7");
            return;
        }
    };
    let mark_after = |field: Cursor<'_>| Span::new(field.span().end, field.span().end + 1);
    if let Some(mark) = year.map(mark_after).filter(|&mark| word.text(mark) == "~") {
        report
            .error(code::MISPLACED, mark, "only the day can follow `~`")
            .label("it counts days from the end of the month");
    }
    if word.text(mark_after(month)) == "-" || day.rest() == "*" {
        let days = MonthDayMask::from_numbers(field::mask(DAY, day, report));
        require(DayRule::MonthDays(days), day, group);
    } else {
        let positions = SeriesBuf::of(field::values(DAY_FROM_END, day, report));
        require(
            DayRule::nth_day(Cycle::Month, CountFrom::End, positions),
            day,
            group,
        );
    }
    let months = MonthMask::from_numbers(field::mask(MONTH, month, report));
    require(DayRule::Months(months), month, group);
    if let Some(year) = year.filter(|year| year.rest() != "*") {
        // A series counts years from 0.
        let years = field::values(YEAR, year, report)
            .into_iter()
            .map(|year| year - 1);
        require(
            DayRule::Dated(Unit::Year, SeriesBuf::of(years)),
            year,
            group,
        );
    }
}

/// The instant that `@seconds` is.
pub(super) fn moment(word: Cursor<'_>) -> Option<Moment> {
    let seconds = word.rest().strip_prefix('@')?.parse().ok();
    let tick =
        Tick::from_unix_saturating(seconds.filter(|seconds| (0..=LAST_INSTANT).contains(seconds))?);
    let wall = tick.on_clock(Offset::UTC).first_milli();
    Some(Moment::at(wall, Some(Offset::UTC)))
}

fn read_instant(word: Cursor<'_>, group: &mut Group, report: &mut Report<'_>) {
    let Some(moment) = moment(word) else {
        report
            .error(
                code::ONCE_INSTANT,
                word.span(),
                "this is not a Unix time from 1970 to 2199",
            )
            .label(format_args!("expected @0 to @{LAST_INSTANT}"));
        return;
    };
    let DayTime { day, second } = moment.wall.rounded_down().split();
    require(DayRule::Dated(Unit::Day, SeriesBuf::of([day])), word, group);
    group.clock = Clock::at(second);
    group.implied_zeros = [false; 3];
}
