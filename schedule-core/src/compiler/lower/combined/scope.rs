//! What the options of one operand do.

use alloc::vec::Vec;

use crate::compiler::instant_text;
use crate::compiler::lower::day_set::DaySet;
use crate::compiler::lower::grid::Grid;
use crate::compiler::lower::product::Product;
use crate::compiler::lower::time_set::TimeSet;
use crate::compiler::model::{Moment, Scope};
use crate::compiler::series::{END, SeriesBuf};
use crate::engine::{DayTime, Dst, Run, SECONDS_PER_DAY, Tables, WallMilli, WallTick};

/// The day that the operand counts from, if it gives one.
pub(super) fn start_day(scope: &Scope, calendar: &Tables<'_>) -> Option<u32> {
    let start = instant_text::resolve(scope.start?, calendar);
    Some(calendar.day_at(start.rounded_down()))
}

/// The wall-clock times outside the operand's bounds.
pub(super) fn outside(scope: &Scope, calendar: &Tables<'_>) -> Vec<Product> {
    let mut products = Vec::new();
    if let Some(from) = scope.from {
        let first = on_the_wall(from, from.wall, calendar).rounded_up();
        let DayTime { day, second } = first.clamp(WallTick::FIRST, WallTick::END).split();
        products.extend(product(0, day, 0, SECONDS_PER_DAY));
        products.extend(product(day, day + 1, 0, second));
    }
    if let Some(until) = scope.until {
        let last = on_the_wall(until, until.last_milli(), calendar).rounded_down();
        let DayTime { day, second } = last.next().clamp(WallTick::FIRST, WallTick::END).split();
        if second > 0 {
            products.extend(product(day, day + 1, second, SECONDS_PER_DAY));
        }
        products.extend(product(
            day + u32::from(second > 0),
            END,
            0,
            SECONDS_PER_DAY,
        ));
    }
    products
}

/// What the schedule's clock shows when the clock of `moment` shows `wall`.
fn on_the_wall(moment: Moment, wall: WallMilli, calendar: &Tables<'_>) -> WallMilli {
    let Some(offset) = moment.offset else {
        return wall;
    };
    let instant = wall.instant(offset);
    instant.on_clock(calendar.offset_at(instant.rounded_down()))
}

/// A range of seconds on a range of days, unless either is empty.
fn product(first_day: u32, end_day: u32, first: u32, end: u32) -> Option<Product> {
    let mut grid = Grid::EMPTY;
    grid.add_run(Run {
        first,
        last: end.checked_sub(1)?,
        step: 1,
    });
    let days = DaySet::of_days(SeriesBuf::range(first_day, end_day));
    (days != DaySet::constant(false)).then_some(Product {
        days,
        times: TimeSet::of_grid(&grid)?,
        dst: Dst::ONCE,
    })
}
