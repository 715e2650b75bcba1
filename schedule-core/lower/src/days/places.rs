//! The holidays and the workdays of a place, one bit for each day.

use schedule_engine::{Range, WeekdayMask};
use schedule_model::places::PlaceDays;
use schedule_model::set_op::SetOp;

use crate::days::day_bits::DayBits;

pub(crate) fn days(
    PlaceDays {
        place,
        are_workdays,
    }: PlaceDays,
    frame: Range,
) -> DayBits {
    let mut holidays = DayBits::empty(frame);
    place.for_each_holiday(&mut |day, is_holiday| holidays.set(day, is_holiday));
    if !are_workdays {
        return holidays;
    }
    let mut workdays = DayBits::empty(frame);
    for &(since, weekend) in place.weekends() {
        let since_then = DayBits::range(
            frame,
            Range {
                start: since,
                end: frame.end,
            },
        );
        let mut weekdays = DayBits::weekly(frame, WeekdayMask::from_bits(weekend).complement());
        weekdays.combine(&since_then, SetOp::Intersection);
        workdays.combine(&since_then.complement(), SetOp::Intersection);
        workdays.combine(&weekdays, SetOp::Union);
    }
    let weekends = workdays.complement();
    workdays.combine(&holidays.complement(), SetOp::Intersection);
    for day in place.make_up_days().filter(|&day| weekends.contains(day)) {
        workdays.insert(day);
    }
    workdays
}
