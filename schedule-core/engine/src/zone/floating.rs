//! Times that were written without an offset, and so move with the caller's zone.

use crate::zone::search::last_showing;
use crate::{Elapsed, Form, Milli, Offset, SECONDS_PER_DAY, Tables, Tick, WallMilli};

/// Which of a schedule's times were written without an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Floating {
    /// The lower bound.
    pub from: bool,
    /// The upper bound.
    pub until: bool,
    /// The instant of a one-shot schedule.
    pub once: bool,
}

impl Floating {
    /// Every time has an offset, or there are none.
    pub const NONE: Self = Self {
        from: false,
        until: false,
        once: false,
    };

    /// Moves the floating times, so far read as UTC, to where a zone's clocks show them.
    pub(crate) fn place(self, tables: &mut Tables<'_>, first_showing: impl Fn(WallMilli) -> Milli) {
        let place_start = |in_utc: Milli| first_showing(in_utc.on_clock(Offset::UTC));
        let place_end = |in_utc: Milli| last_showing(&first_showing, in_utc.on_clock(Offset::UTC));

        if let Form::Elapsed(elapsed) = &mut tables.form {
            if self.from {
                let from = place_start(elapsed.from);
                // An interval counts from its lower bound, so it moves with that.
                if elapsed.step != Elapsed::ONCE {
                    elapsed.first = elapsed.first.plus_millis(from.millis_since(elapsed.from));
                }
                elapsed.from = from;
            }
            if self.once {
                elapsed.first = place_start(elapsed.first);
            }
            if self.until {
                elapsed.until = place_end(elapsed.until);
            }
            return;
        }
        if self.from {
            let from = place_start(tables.from.first_milli());
            tables.from = from.rounded_down().clamp(Tick::FIRST, Tick::END);
        }
        if self.until {
            // A day's last second stands for a date, which lasts until the next begins.
            let until = tables.until;
            let ends_day = until.next().get() % i64::from(SECONDS_PER_DAY) == 0;
            let written = if ends_day {
                until.last_milli()
            } else {
                until.first_milli()
            };
            tables.until = place_end(written).rounded_down().min(Tick::LAST);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOUNDS: Floating = Floating {
        from: true,
        until: true,
        once: false,
    };

    /// In a zone that is ten seconds behind UTC.
    fn placed(floating: Floating, mut tables: Tables<'static>) -> Tables<'static> {
        floating.place(&mut tables, |wall| wall.instant(Offset::new(-10)));
        tables
    }

    fn elapsed(first: i64, step: i64, from: i64, until: i64) -> Tables<'static> {
        let [first, from, until] = [first, from, until].map(|tick| Tick::new(tick).first_milli());
        Tables {
            form: Form::Elapsed(Elapsed {
                first,
                step,
                from,
                until,
            }),
            ..Tables::EMPTY
        }
    }

    #[test]
    fn only_floating_bounds_move() {
        let bounded = Tables {
            from: Tick::new(100),
            until: Tick::new(200),
            ..Tables::EMPTY
        };
        let moved = Tables {
            from: Tick::new(110),
            until: Tick::new(210),
            ..bounded
        };
        assert_eq!(placed(BOUNDS, bounded), moved);
        assert_eq!(placed(Floating::NONE, bounded), bounded);
    }

    #[test]
    fn an_interval_moves_with_its_lower_bound_and_a_one_shot_by_itself() {
        assert_eq!(
            placed(BOUNDS, elapsed(105, 5000, 100, 200)),
            elapsed(115, 5000, 110, 210)
        );
        let once = elapsed(150, Elapsed::ONCE, 100, 200);
        assert_eq!(placed(BOUNDS, once), elapsed(150, Elapsed::ONCE, 110, 210));
        let own_time = Floating {
            once: true,
            ..Floating::NONE
        };
        assert_eq!(
            placed(own_time, once),
            elapsed(160, Elapsed::ONCE, 100, 200)
        );
    }

    #[test]
    fn a_date_lasts_through_an_hour_that_is_repeated_before_midnight() {
        let midnight = WallMilli::new(86_400_000);
        let set_back = |wall: WallMilli| {
            wall.instant(if wall < midnight {
                Offset::UTC
            } else {
                Offset::new(-3600)
            })
        };
        let mut tables = Tables {
            until: Tick::new(86_399),
            ..Tables::EMPTY
        };
        BOUNDS.place(&mut tables, set_back);
        assert_eq!(tables.until, Tick::new(86_399 + 3600));
    }
}
