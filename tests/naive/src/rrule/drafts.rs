//! Random events, with their lines. Their ends and exceptions are put where they change something.

use chrono::NaiveDate;
use jiff::tz::{TimeZone, TimeZoneDatabase};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::event::{END_OF_CHANGES, End, Event, Moment, midnight};
use super::recurrence::{Frequency, Recurrence};
use super::rules::{hours, recurrences, sixtieths};
use crate::dst::Rule;
use crate::{DAY, FIRST, LAST, civil, offset};

/// How the times of an event are written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Dates,
    Floating,
    /// With the zone's TZID, or with no zone in UTC.
    Zoned,
}

/// What all the events of one text share.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setting {
    pub near: NaiveDate,
    pub zone: Option<&'static str>,
    pub style: Style,
    /// Whether the text has to mean the same times in any zone.
    pub suits_any_zone: bool,
}

impl Setting {
    fn time_zone(self) -> TimeZone {
        (self.zone).map_or(TimeZone::UTC, |name| {
            TimeZoneDatabase::bundled().get(name).unwrap()
        })
    }

    /// A time on the day so far from `near`, or on the nearest day of the calendar.
    fn wall(self, days: i64, second: i64) -> i64 {
        let midnight = (midnight(self.near) + days * DAY).clamp(FIRST, LAST + 1 - DAY);
        midnight
            + if self.style == Style::Dates {
                0
            } else {
                second
            }
    }

    fn plain(self, wall: i64) -> Moment {
        match self.style {
            Style::Dates => Moment::Date(civil(wall).date()),
            _ => Moment::Wall(wall),
        }
    }

    /// In UTC, if the style has that. `side` takes the offset from before a change, or after it.
    fn in_utc(self, wall: i64, side: i64) -> Moment {
        match self.style {
            Style::Zoned if (FIRST + 2 * DAY..LAST - 2 * DAY).contains(&wall) => {
                Moment::Instant(wall - offset(&self.time_zone(), wall + side * DAY))
            }
            _ => self.plain(wall),
        }
    }

    fn line(self, name: &str, moment: Moment) -> String {
        let value = value(moment);
        match (moment, self.style, self.zone) {
            (Moment::Date(_), ..) => format!("{name};VALUE=DATE:{value}"),
            (Moment::Wall(_), Style::Zoned, Some(zone)) => format!("{name};TZID={zone}:{value}"),
            (Moment::Wall(_), Style::Zoned, None) => format!("{name}:{value}Z"),
            _ => format!("{name}:{value}"),
        }
    }
}

fn value(moment: Moment) -> String {
    let digits = |text: String| text.replace(['-', ':'], "");
    match moment {
        Moment::Date(date) => digits(date.to_string()),
        Moment::Wall(wall) => digits(format!("{:?}", civil(wall))),
        Moment::Instant(time) => digits(format!("{:?}Z", civil(time))),
    }
}

/// A time close to `near`, which is still to be fitted to an event.
#[derive(Clone, Copy, Debug)]
struct Spot {
    days: i64,
    second: i64,
    /// Whether it moves on to the next instance, if there is one soon.
    seeks: bool,
    form: u8,
}

fn times_of_day() -> impl Strategy<Value = i64> {
    (
        hours(),
        sixtieths(),
        prop_oneof![3 => Just(0), 1 => sixtieths()],
    )
        .prop_map(|(hour, minute, second)| hour * 3600 + minute * 60 + second)
}

fn spots() -> impl Strategy<Value = Spot> {
    let days = prop_oneof![4 => -1..2_i64, 1 => -40..40_i64];
    (days, times_of_day(), prop::bool::weighted(0.7), 0..5_u8).prop_map(
        |(days, second, seeks, form)| Spot {
            days,
            second,
            seeks,
            form,
        },
    )
}

/// An event and the lines that say it.
#[derive(Clone, Debug)]
pub(super) struct Draft {
    pub event: Event,
    /// DTSTART is the first.
    pub lines: Vec<String>,
    setting: Setting,
}

impl Draft {
    fn starting(setting: Setting, start: Moment) -> Self {
        let zone = setting.time_zone();
        let event = Event {
            start: start.wall(&zone),
            zone,
            is_elapsed: false,
            length: if setting.style == Style::Dates {
                DAY
            } else {
                1
            },
            rule: None,
            added: Vec::new(),
            removed: Vec::new(),
        };
        let lines = vec![setting.line("DTSTART", start)];
        Self {
            event,
            lines,
            setting,
        }
    }

    fn wall_at(&self, spot: Spot) -> i64 {
        let wall = self.setting.wall(spot.days, spot.second);
        let days = civil(wall)
            .date()
            .iter_days()
            .take(if spot.seeks { 400 } else { 0 });
        days.flat_map(|day| self.event.pattern_on(day))
            .find(|instance| (wall..=LAST).contains(instance))
            .unwrap_or(wall)
    }

    fn moment_at(&self, spot: Spot) -> Moment {
        let wall = self.wall_at(spot);
        match spot.form {
            0 => Moment::Date(civil(wall).date()),
            1 => self.setting.in_utc(wall, -1),
            2 => self.setting.in_utc(wall, 1),
            _ => self.setting.plain(wall),
        }
    }

    fn repeat(&mut self, recurrence: Recurrence, ending: u8, spot: Spot) {
        let mut parts = recurrence.parts();
        self.event.rule = Some((recurrence.clone(), End::Never));
        let end = match ending {
            0 => End::Count(usize::from(spot.form) * 3 + 1),
            1 => {
                let last = self.wall_at(spot);
                let days = civil(self.event.start).date().iter_days();
                let instances = days
                    .take_while(|&day| midnight(day) <= last)
                    .flat_map(|day| self.event.pattern_on(day));
                End::Count(instances.filter(|&wall| wall <= last).count().max(1))
            }
            2 | 3 => End::Until(self.moment_at(spot)),
            _ => End::Never,
        };
        match end {
            End::Count(count) => parts.push(format!("COUNT={count}")),
            End::Until(until) => parts.insert(1, format!("UNTIL={}", value(until))),
            End::Never => {}
        }
        self.event.rule = Some((recurrence, end));
        self.lines.push(format!("RRULE:{}", parts.join(";")));
    }

    fn last_for(&mut self, seconds: i64, has_end: bool) {
        let is_in_days = self.setting.style == Style::Dates || self.setting.suits_any_zone;
        let has_end = has_end && !self.setting.suits_any_zone;
        let length = if is_in_days {
            (seconds / DAY).max(1) * DAY
        } else {
            seconds
        };
        let end = self.event.start + length;
        self.event.length = length;
        // A start in UTC has no days on the schedule's clock.
        let is_in_utc = self.lines[0].ends_with('Z');
        self.event.is_elapsed =
            self.setting.style != Style::Dates && (has_end || is_in_utc || length % DAY != 0);
        self.lines.push(if has_end && end <= LAST {
            if self.event.is_elapsed && self.event.start < END_OF_CHANGES {
                let instant = |wall| Rule::ICALENDAR.instants(&self.event.zone, wall)[0];
                let elapsed = instant(end) - instant(self.event.start);
                (self.event.length, self.event.is_elapsed) = (elapsed.max(1), elapsed > 0);
            }
            self.setting.line("DTEND", self.setting.plain(end))
        } else if length % DAY == 0 {
            format!("DURATION:P{}D", length / DAY)
        } else {
            let (hours, minutes, seconds) = (length / 3600, length / 60 % 60, length % 60);
            format!("DURATION:PT{hours}H{minutes}M{seconds}S")
        });
    }

    /// Takes out the first instance of its rule from `near` on, and gives the RECURRENCE-ID of that.
    pub fn give_up_instance(&mut self) -> Option<String> {
        let meaning = self.event.clone().meaning();
        let wall = (self.setting.near.iter_days().take(40))
            .filter(|&day| meaning.fires_on(day))
            .find_map(|day| self.event.pattern_on(day).first().copied())?;
        let moment = self.setting.plain(wall);
        self.event.removed.push(moment);
        Some(self.setting.line("RECURRENCE-ID", moment))
    }
}

fn lengths(chance: f64) -> impl Strategy<Value = Option<(i64, bool)>> {
    let usual = select(
        &[
            1,
            1800,
            3600,
            8 * 3600,
            DAY - 1,
            DAY,
            DAY + 1,
            3 * DAY,
            14 * DAY,
        ][..],
    );
    let seconds = prop_oneof![4 => usual, 1 => 1..3 * DAY];
    (prop::bool::weighted(chance), (seconds, any::<bool>()))
        .prop_map(|(is_given, length)| is_given.then_some(length))
}

/// An event that happens once. Beside others, it may be written in UTC whatever the zone.
pub(super) fn one_offs(setting: Setting) -> impl Strategy<Value = Draft> {
    (spots(), lengths(0.7)).prop_map(move |(spot, length)| {
        let wall = setting.wall(spot.days, spot.second);
        let start = if spot.form == 0 {
            setting.in_utc(wall, -1)
        } else {
            setting.plain(wall)
        };
        let mut draft = Draft::starting(setting, start);
        if let Some((seconds, has_end)) = length {
            draft.last_for(seconds, has_end);
        }
        draft
    })
}

/// An event with an RRULE, or at times only with RDATE. `lasts` is the chance that it has a length.
pub(super) fn series(setting: Setting, lasts: f64) -> impl Strategy<Value = Draft> {
    let rules = recurrences(setting.near, setting.style != Style::Dates);
    let some_spots = || prop_oneof![2 => Just(Vec::new()), 1 => vec(spots(), 1..4)];
    (
        prop::option::weighted(0.95, (rules, 0..8_u8, spots())),
        prop_oneof![-1..3_i64, 0..60_i64, 0..4000_i64],
        prop_oneof![6 => times_of_day(), 1 => Just(0)],
        (some_spots(), some_spots()),
        lengths(lasts),
    )
        .prop_map(move |(rule, age, second, (added, removed), length)| {
            // A COUNT is found by stepping through all that come before it.
            let age = match &rule {
                Some((recurrence, 1, _)) if recurrence.frequency < Frequency::Hourly => age % 20,
                _ => age,
            };
            let mut draft = Draft::starting(setting, setting.plain(setting.wall(-age, second)));
            if let Some((recurrence, ending, spot)) = rule {
                draft.repeat(recurrence, ending, spot);
            }
            for spot in added {
                // A date among times would be an instance of another kind.
                let moment = draft.moment_at(Spot {
                    form: spot.form + 1,
                    seeks: spot.form == 4,
                    ..spot
                });
                draft.event.added.push(moment);
                draft.lines.push(setting.line("RDATE", moment));
            }
            for spot in removed {
                let moment = draft.moment_at(spot);
                draft.event.removed.push(moment);
                draft.lines.push(setting.line("EXDATE", moment));
            }
            if let Some((seconds, has_end)) = length {
                draft.last_for(seconds, has_end);
            }
            draft
        })
}
