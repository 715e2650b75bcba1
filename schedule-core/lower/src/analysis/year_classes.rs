//! Which years must have the same occurrences.
//!
//! Most years are like an earlier one: of the same kind, with every series in the same phase, and
//! with nothing that begins or ends in between. So ten thousand of them cost little.

use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use schedule_engine::civil::{LAST_DAY, LAST_YEAR, Month, Unit, Year};
use schedule_engine::{
    CycleLength, Days, Group, Listing, MonthDayMask, Pool, Slice, Tables, Tick, WallTick,
};

/// The wall-clock times that a schedule's bounds allow.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct WallBounds {
    pub from: WallTick,
    pub until: WallTick,
}

impl WallBounds {
    const NONE: Self = Self {
        from: WallTick::FIRST,
        until: WallTick::LAST,
    };

    pub fn of(tables: &Tables<'_>) -> Self {
        let Tables { from, until, .. } = *tables;
        let mut bounds = Self::NONE;
        if from != Tick::FIRST {
            // A bound at the end of a gap lets in the times that the gap removed.
            let offset = tables
                .offset_at(from)
                .min(tables.offset_at(from.previous()));
            bounds.from = from.on_clock(offset).max(WallTick::FIRST);
        }
        if until != Tick::LAST {
            bounds.until = until.on_clock(tables.offset_at(until)).min(WallTick::LAST);
        }
        bounds
    }
}

/// A piece of a series that has a pattern.
struct Pattern {
    days: Range<u32>,
    /// Days or months, in which the next two are counted.
    unit: Unit,
    origin: u32,
    period: u32,
}

impl Pattern {
    fn phase_at(&self, year: Year) -> u32 {
        (self.unit.first_counted(year.start) - self.origin) % self.period
    }
}

/// Two years with the same phases and the same kind have the same occurrences.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Phases {
    edges_passed: usize,
    of_patterns: Vec<u32>,
    /// The months of each listing whose bitmap has the year. Holidays come round again.
    of_listings: Vec<MonthDayMask>,
}

/// What the days of some groups depend on.
#[derive(Default)]
pub(super) struct YearClasses {
    /// The years in which a bound falls, or a group or a piece of a series begins or ends.
    edge_years: Vec<u32>,
    patterns: Vec<Pattern>,
    listings: Vec<Listing>,
    depends_on_weekday: bool,
    depends_on_date: bool,
    depends_on_start: bool,
}

impl YearClasses {
    pub fn new(groups: &[Group], pool: &Pool<'_>, bounds: WallBounds) -> Self {
        let mut classes = Self::default();
        if bounds != WallBounds::NONE {
            classes
                .edge_years
                .extend([year_of(bounds.from), year_of(bounds.until)]);
        }
        for group in groups {
            classes.note_edges(group.first_day..group.last_day + 1);
            classes.note_days(group.days, pool);
        }
        for &operand in pool.rules {
            classes.note_days(operand, pool);
        }
        classes.edge_years.sort();
        classes.edge_years.dedup();
        classes
    }

    fn note_edges(&mut self, days: Range<u32>) {
        for day in [days.start, days.end] {
            if (1..=LAST_DAY).contains(&day) {
                self.edge_years.push(Year::of(day).number);
            }
        }
    }

    fn note_days(&mut self, days: Days, pool: &Pool<'_>) {
        match days {
            // The operands are in the pool, and are noted from there.
            Days::Every | Days::All(_) | Days::Any(_) => {}
            Days::Weekly(_) => self.depends_on_weekday = true,
            Days::Calendar(calendar) => {
                self.depends_on_date = true;
                self.depends_on_weekday |= calendar.cycle == CycleLength::TwentyEightYears;
            }
            Days::Started { .. } | Days::Ranked { .. } => self.depends_on_start = true,
            Days::Listing(listing) => self.note_listing(listing),
            Days::Series(pieces) => self.note_series(Unit::Day, pieces, pool),
            Days::Months(pieces) => self.note_series(Unit::Month, pieces, pool),
        }
    }

    fn note_listing(&mut self, listing: Listing) {
        self.depends_on_weekday = true;
        self.note_edges(listing.first_day..listing.tail_day());
        if !self.listings.contains(&listing) {
            self.listings.push(listing);
        }
    }

    fn note_series(&mut self, unit: Unit, pieces: Slice, pool: &Pool<'_>) {
        let first_day = |index: u32| match unit {
            Unit::Month => Month::new(index.min(LAST_YEAR * 12)).start,
            _ => index,
        };
        for piece in pieces.of(pool.pieces) {
            let days = first_day(piece.start)..first_day(piece.end);
            self.note_edges(days.clone());
            if piece.period > 1 {
                self.patterns.push(Pattern {
                    days,
                    unit,
                    origin: piece.start,
                    period: piece.period,
                });
            }
        }
    }

    /// Whether each year depends on its kind alone.
    pub fn is_perpetual(&self) -> bool {
        self.edge_years.is_empty()
            && self.patterns.is_empty()
            && self.listings.is_empty()
            && !self.depends_on_start
    }

    /// For a perpetual schedule, consecutive years in which every gap occurs.
    pub fn sample_with_every_gap(&self) -> Option<RangeInclusive<u32>> {
        if !self.is_perpetual() {
            None
        } else if !self.depends_on_date {
            Some(2001..=2001)
        } else if !self.depends_on_weekday {
            // Leap years four years apart, and eight.
            Some(2092..=2109)
        } else {
            // The calendar repeats after 400 years, and no kind of year stays away for 50.
            Some(1601..=2050)
        }
    }

    /// What it costs to ask for a year's phases.
    pub fn cost(&self) -> usize {
        self.patterns.len() + self.listings.len()
    }

    /// `None` if the year is like no other.
    pub fn phases(&self, year: Year, pool: &Pool<'_>) -> Option<Phases> {
        if self.depends_on_start {
            return None;
        }
        let edges_passed = self.edge_years.binary_search(&year.number).err()?;
        let running = self
            .patterns
            .iter()
            .filter(|pattern| pattern.days.contains(&year.start));
        let of_patterns = running.map(|pattern| pattern.phase_at(year)).collect();
        let mut of_listings = Vec::new();
        for &listing in &self.listings {
            if (listing.first_day..listing.tail_day()).contains(&year.start) {
                let days_of = |month| Days::Listing(listing).month_mask(pool, year.month(month));
                of_listings.extend((1..=12).map(days_of));
            }
        }
        Some(Phases {
            of_listings,
            edges_passed,
            of_patterns,
        })
    }

    /// As much of the year's kind as matters, as an index.
    pub fn kind(&self, year: Year) -> usize {
        let kind = year.kind();
        let index = if self.depends_on_weekday {
            kind.0
        } else {
            kind.leap_class()
        };
        index as usize
    }
}

pub(super) fn year_of(wall: WallTick) -> u32 {
    Year::of(wall.clamped().split().day).number
}
