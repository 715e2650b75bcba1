//! The holidays and weekends of countries, their subdivisions, and markets.
//!
//! The data is from the Python package [`holidays`](https://github.com/vacanza/holidays), by the
//! Vacanza team and its contributors, under the MIT licence in `data/LICENSE`. `scripts/holidays`
//! writes it.
//!
//! A day counts from 0001-01-01. The two binary files hold lists of numbers, each written seven
//! bits to a byte from the lowest, with the top bit set in all bytes but its last. A list of days
//! has the distance of each from the one before.
//!
//! Depend on [`const-schedule`](https://docs.rs/const-schedule). Nothing here is stable.

#![no_std]

use core::ops::RangeInclusive;

include!("../data/places.rs");

static DAYS: &[u8] = include_bytes!("../data/days.bin");
/// Apart from the days, so that a program which names no holiday is linked without them.
static NAMES: &[u8] = include_bytes!("../data/names.bin");

/// A country, a subdivision or a market.
#[derive(Debug, PartialEq, Eq)]
pub struct Place {
    /// Its code in ISO 3166, or its MIC.
    pub code: &'static str,
    /// Its name, such as `Bayern, Germany`.
    pub name: &'static str,
    other_codes: &'static str,
    /// The place whose holidays it has, but for those that it adds and removes.
    parent: Option<u16>,
    first_year: u16,
    last_year: u16,
    weekends: &'static [(u32, u8)],
    added: Part,
    removed: Part,
    make_up: Part,
    /// For each added day, twice the index of its name, plus 1 if it is estimated.
    labels: Part,
    /// One to a line.
    names: Part,
}

/// The start and the length of some bytes of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Part(u32, u32);

/// The place with a code, in any letter case.
#[must_use]
pub fn find(code: &str) -> Option<&'static Place> {
    let capitals = || code.bytes().map(|byte| byte.to_ascii_uppercase());
    let index = PLACES.binary_search_by(|place| place.code.bytes().cmp(capitals()));
    Some(&PLACES[index.ok()?])
}

impl Place {
    /// Codes that it has elsewhere, such as `DEU` and `NYSE`.
    pub fn other_codes(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.other_codes.split_whitespace()
    }

    /// The years for which none of its holidays and make-up days is missing.
    #[must_use]
    pub fn known_years(&self) -> RangeInclusive<u32> {
        self.first_year.into()..=self.last_year.into()
    }

    /// Each day on which its weekend changed, from day 0, with the weekdays that it has had since.
    /// Monday is bit 0.
    #[must_use]
    pub fn weekends(&self) -> &'static [(u32, u8)] {
        self.weekends
    }

    /// The days of a weekend on which people work.
    pub fn make_up_days(&self) -> impl Iterator<Item = u32> + use<> {
        self.make_up.days()
    }

    /// Tells of days and whether each is a holiday. The last word on a day counts.
    pub fn for_each_holiday(&self, set: &mut impl FnMut(u32, bool)) {
        if let Some(parent) = self.parent() {
            parent.for_each_holiday(set);
        }
        self.added.days().for_each(|day| set(day, true));
        self.removed.days().for_each(|day| set(day, false));
    }

    /// The English name of the holiday on a day, and whether its date is only estimated.
    #[must_use]
    pub fn holiday_on(&self, day: u32) -> Option<(&'static str, bool)> {
        let mut own = self.added.days().zip(self.labels.numbers(NAMES));
        match own.find(|&(own_day, _)| own_day == day) {
            Some((_, label)) => {
                let names = str::from_utf8(self.names.of(NAMES)).ok()?;
                Some((names.lines().nth(label as usize / 2)?, label % 2 == 1))
            }
            None if self.removed.days().any(|removed| removed == day) => None,
            None => self.parent()?.holiday_on(day),
        }
    }

    fn parent(&self) -> Option<&'static Self> {
        Some(&PLACES[usize::from(self.parent?)])
    }
}

impl Part {
    fn of(self, file: &'static [u8]) -> &'static [u8] {
        &file[self.0 as usize..][..self.1 as usize]
    }

    fn numbers(self, file: &'static [u8]) -> impl Iterator<Item = u32> {
        let with_lower = |high: u32, byte: &u8| (high << 7) | u32::from(byte & 0x7f);
        let written = self.of(file).split_inclusive(|byte| byte & 0x80 == 0);
        written.map(move |bytes| bytes.iter().rev().fold(0, with_lower))
    }

    fn days(self) -> impl Iterator<Item = u32> {
        self.numbers(DAYS).scan(0, |day, distance| {
            *day += distance;
            Some(*day)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NEW_YEAR_2030: u32 = 741_077;

    #[test]
    fn every_place_is_found_by_its_code_and_has_a_name_for_each_day() {
        for place in PLACES {
            assert_eq!(find(place.code), Some(place));
            let names = str::from_utf8(place.names.of(NAMES))
                .unwrap()
                .lines()
                .count();
            let labels = || place.labels.numbers(NAMES);
            assert_eq!(labels().count(), place.added.days().count());
            assert!(labels().all(|label| (label as usize) < 2 * names));
            assert!(place.known_years().contains(&2026), "{}", place.code);
        }
    }

    #[test]
    fn a_subdivision_has_its_own_holidays_and_those_of_its_country() {
        let name = |code, day| Some(find(code)?.holiday_on(day)?.0);
        assert_eq!(name("de-by", NEW_YEAR_2030), Some("New Year's Day"));
        assert_eq!(name("de-by", NEW_YEAR_2030 + 5), Some("Epiphany"));
        assert_eq!(name("de", NEW_YEAR_2030 + 5), None);
    }
}
