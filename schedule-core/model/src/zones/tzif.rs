//! From a compiled zone file (RFC 9636) to the engine's tables.

use alloc::vec::Vec;

use schedule_engine::civil::{LAST_YEAR, Year, is_leap, weekday};
use schedule_engine::{Offset, SECONDS_PER_DAY, Tick, WallTick, Zone};
use tz::timezone::{AlternateTime, RuleDay, TimeZone, TimeZoneSettings, TransitionRule};

use super::{NamedZone, ZoneBuf, pages};
use crate::sharing::Shared;

/// From `at` on, the clocks have `offset`.
#[derive(Clone, Copy, PartialEq)]
struct Change {
    at: Tick,
    offset: Offset,
}

impl Change {
    fn new(at: Tick, offset: Offset) -> Self {
        Self { at, offset }
    }
}

/// `None` if the file is damaged, counts leap seconds, or has an offset of a day or more.
pub(super) fn read(name: &str, data: &[u8]) -> Option<NamedZone> {
    of_file(name, &TimeZone::from_tz_data(&as_version_3(data)?).ok()?)
}

const HEADER_LENGTH: usize = 44;
const VERSION_AT: usize = 4;

/// A header's counts: of two kinds of indicator, leap seconds, transitions, types and letters.
fn counts(data: &[u8]) -> Option<[u64; 6]> {
    let (counts, _) = data.strip_prefix(b"TZif")?.get(16..40)?.as_chunks();
    Some(core::array::from_fn(|index| {
        u32::from_be_bytes(counts[index]).into()
    }))
}

/// Where the second header is, in a file that has one.
fn second_header(data: &[u8]) -> Option<usize> {
    const BYTES_EACH: [u64; 6] = [1, 1, 8, 5, 6, 1];
    let lengths = counts(data)?.into_iter().zip(BYTES_EACH);
    let length: u64 = lengths.map(|(count, bytes)| count * bytes).sum();
    HEADER_LENGTH.checked_add(length.try_into().ok()?)
}

/// `tz-rs` stops at version 3. Version 4 differs only in its leap seconds, and the RFC asks that
/// later ones be tried.
fn as_version_3(data: &[u8]) -> Option<Vec<u8>> {
    let mut data = data.to_vec();
    if (b'4'..=b'9').contains(data.get(VERSION_AT)?) {
        for header in [0, second_header(&data)?] {
            *data.get_mut(header..)?.get_mut(VERSION_AT)? = b'3';
        }
    }
    Some(data)
}

/// Whether a file is for clocks that count leap seconds, which Unix time does not.
#[cfg(feature = "system-zones")]
pub(super) fn counts_leap_seconds(data: &[u8]) -> bool {
    let second = second_header(data).and_then(|header| counts(data.get(header..)?));
    second.is_some_and(|[_, _, leap_seconds, ..]| leap_seconds > 0)
}

/// The zone that a rule in the form of POSIX's `TZ` has in every year.
pub(super) fn of_rule(rule: &str) -> Option<NamedZone> {
    let without_files = TimeZoneSettings::new(&[], |_| Err("no file is read".into()));
    of_file(rule, &without_files.parse_posix_tz(rule).ok()?)
}

fn of_file(name: &str, file: &TimeZone) -> Option<NamedZone> {
    let file = file.as_ref();
    let types = file.local_time_types();
    let has_wild_offset = types
        .iter()
        .any(|kind| kind.ut_offset().unsigned_abs() >= SECONDS_PER_DAY);
    if has_wild_offset || !file.leap_seconds().is_empty() {
        return None;
    }
    let offset_of = |index: usize| Some(Offset::new(types.get(index)?.ut_offset()));

    let mut history = History::default();
    let mut listed_until = Tick::FIRST;
    history.push(Change::new(listed_until, offset_of(0)?));
    for transition in file.transitions() {
        listed_until = Tick::from_unix_saturating(transition.unix_leap_time()).clamped();
        let offset = offset_of(transition.local_time_type_index())?;
        history.push(Change::new(listed_until, offset));
    }

    let mut zone = ZoneBuf::EMPTY;
    if let Some(TransitionRule::Alternate(rule)) = file.extra_rule() {
        continue_by_rule(rule, listed_until, &mut history, &mut zone);
    }
    history.write_into(&mut zone)?;
    zone.pages = pages::of(&super::calendar(Some(&zone)));
    let is_always_utc = history.0 == [Change::new(Tick::FIRST, Offset::UTC)];
    Some(NamedZone {
        name: name.into(),
        offsets: (!is_always_utc).then(|| Shared::new(zone)),
        provenance: None,
    })
}

/// Ascending changes, none of which leaves the offset as it was.
#[derive(Default)]
struct History(Vec<Change>);

impl History {
    fn push(&mut self, change: Change) {
        self.0.pop_if(|last| last.at >= change.at);
        if self
            .0
            .last()
            .is_none_or(|last| last.offset != change.offset)
        {
            self.0.push(change);
        }
    }

    /// `None` if there are more different offsets than an entry can name.
    fn write_into(&self, zone: &mut ZoneBuf) -> Option<()> {
        for change in &self.0 {
            if !zone.offsets.contains(&change.offset) {
                zone.offsets.push(change.offset);
            }
            let index = zone
                .offsets
                .iter()
                .position(|&known| known == change.offset)?;
            zone.history
                .extend(Zone::history_entry(change.at, index.try_into().ok()?));
        }
        Some(())
    }
}

/// The rule's table starts at a New Year, so its changes until then are listed. A rule that the
/// table cannot hold is listed to the end.
fn continue_by_rule(
    rule: &AlternateTime,
    listed_until: Tick,
    history: &mut History,
    zone: &mut ZoneBuf,
) {
    let first_year = Year::of(listed_until.on_clock(Offset::UTC).split().day).number;
    let mut last_year = LAST_YEAR;
    if let Some(table) = tabulate(rule) {
        let [first, second] = changes(rule, Year::new(2000));
        zone.rule = table;
        zone.inner_offset = first.offset;
        zone.outer_offset = second.offset;
        last_year = (first_year + 1).min(LAST_YEAR);
    }
    for year in first_year..=last_year {
        for change in changes(rule, Year::new(year)) {
            if change.at > listed_until && change.at.is_in_range() {
                history.push(change);
            }
        }
    }
    zone.rule_from = new_year(Year::new(last_year + 1));
}

/// The rule's table, unless a change comes too near New Year or their order varies.
fn tabulate(rule: &AlternateTime) -> Option<Vec<u8>> {
    const DAY: i64 = SECONDS_PER_DAY as i64;
    let [usual_first, _] = changes(rule, Year::new(2000));
    let mut table = [Zone::rule_entry(0, 0); Zone::RULE_ENTRIES];
    // These years begin on every weekday, as common years and as leap years.
    for year in (2000..2028).map(Year::new) {
        let [first, second] = changes(rule, year);
        let to_first = first.at.seconds_since(new_year(year));
        let to_second = second.at.seconds_since(new_year(year));
        if first.offset != usual_first.offset || to_first < 2 * DAY || to_second > 363 * DAY {
            return None;
        }
        table[Zone::rule_index(year)] = Zone::rule_entry(to_first as u32, to_second as u32);
    }
    Some(table.concat())
}

fn new_year(year: Year) -> Tick {
    WallTick::midnight(year.start).instant(Offset::UTC)
}

/// The year's two changes, in order.
fn changes(rule: &AlternateTime, year: Year) -> [Change; 2] {
    let standard = Offset::new(rule.std().ut_offset());
    let daylight = Offset::new(rule.dst().ut_offset());
    let wall = |day: &RuleDay, time: i32| {
        WallTick::midnight(rule_day(day, year)).plus_seconds(time.into())
    };
    // Each is given on the clock that it ends.
    let start = wall(rule.dst_start(), rule.dst_start_time()).instant(standard);
    let end = wall(rule.dst_end(), rule.dst_end_time()).instant(daylight);
    let start = Change::new(start, daylight);
    let end = Change::new(end, standard);
    if start.at <= end.at {
        [start, end]
    } else {
        [end, start]
    }
}

fn rule_day(day: &RuleDay, year: Year) -> u32 {
    match day {
        RuleDay::Julian0WithLeap(day) => year.start + u32::from(day.get()),
        RuleDay::Julian1WithoutLeap(day) => {
            const MARCH_1: u16 = 60;
            let follows_leap_day = day.get() >= MARCH_1 && is_leap(year.number);
            year.start + u32::from(day.get()) - 1 + u32::from(follows_leap_day)
        }
        RuleDay::MonthWeekDay(day) => {
            // The rule counts weekdays from Sunday, and its fifth week is the last.
            let wanted = (u32::from(day.week_day()) + 6) % 7;
            let month = year.month(day.month().into());
            let first = month.start + (wanted + 7 - weekday(month.start)) % 7;
            let nth = first + 7 * (u32::from(day.week()) - 1);
            if nth < month.end() { nth } else { nth - 7 }
        }
    }
}

#[cfg(test)]
mod tests {
    use schedule_engine::Tables;

    use super::*;
    use crate::instant_text;

    /// A file of version 2 with no transitions, one offset, and a POSIX rule.
    fn file(offset: i32, rule: &str) -> Vec<u8> {
        let mut block = Vec::from(*b"TZif2\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0");
        // The counts of indicators, leap seconds, transitions, types and letters.
        block.extend(
            [0_u32, 0, 0, 0, 1, 4]
                .into_iter()
                .flat_map(u32::to_be_bytes),
        );
        block.extend(offset.to_be_bytes());
        block.extend(b"\0\0STD\0");
        [&block, &block, &b"\n"[..], rule.as_bytes(), b"\n"].concat()
    }

    /// The instants of a year's changes under a rule.
    fn changes_in(year: u32, rule: &str) -> Vec<alloc::string::String> {
        let zone = read("Test", &file(0, rule)).unwrap().offsets.unwrap();
        let tables = Tables {
            zone: Some(zone.view()),
            ..Tables::EMPTY
        };
        let year = new_year(Year::new(year))..new_year(Year::new(year + 1));
        let changes = tables
            .offset_changes()
            .filter(|change| year.contains(&change.at));
        changes
            .map(|change| instant_text::format(change.at.first_milli(), change.after))
            .collect()
    }

    #[test]
    fn the_fifth_sunday_is_the_last_and_each_time_is_on_the_old_clock() {
        let expected = ["2030-03-31T02:00:00+01:00", "2030-10-27T01:00:00Z"];
        assert_eq!(changes_in(2030, "STD0DST,M3.5.0/1,M10.5.0"), expected);
    }

    #[test]
    fn only_one_way_of_numbering_days_counts_february_29() {
        let expected = ["2032-03-01T03:00:00+01:00", "2032-04-10T01:00:00Z"];
        assert_eq!(changes_in(2032, "STD0DST,J60,100"), expected);
    }

    #[test]
    fn a_rule_that_changes_at_new_year_is_listed_to_the_end() {
        let expected = ["9000-01-01T03:00:00+01:00", "9000-07-01T01:00:00Z"];
        assert_eq!(changes_in(9000, "STD0DST,J1,J182"), expected);
    }

    #[test]
    fn version_4_is_read_as_version_3_is() {
        let mut data = file(3600, "STD-1");
        let second = second_header(&data).unwrap();
        [data[VERSION_AT], data[second + VERSION_AT]] = *b"44";
        let zone = read("Test", &data).unwrap().offsets.unwrap();
        assert_eq!(zone.offsets, [Offset::new(3600)]);
        assert!(
            (0..data.len() - "STD-1\n".len()).all(|length| read("Test", &data[..length]).is_none())
        );
    }

    #[test]
    fn utc_needs_no_tables_and_a_wild_file_is_refused() {
        assert!(read("Test", &file(0, "STD0")).unwrap().offsets.is_none());
        assert!(read("Test", &file(86_400, "")).is_none());
        assert!(read("Test", b"TZif").is_none());
    }
}
