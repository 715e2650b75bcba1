//! The names that programs give a zone in place of IANA's.

use alloc::format;
use alloc::string::String;

use schedule_engine::civil::year_start;
use schedule_engine::{Offset, WallTick};
use schedule_model::zones::{NamedZone, Source};

use super::observances;

const WINDOWS_ZONES: &str = include_str!("windows_zones.txt");

/// Each name that Windows has, with its zone.
fn windows_zones() -> impl Iterator<Item = (&'static str, &'static str)> {
    WINDOWS_ZONES.lines().filter_map(|row| row.split_once('='))
}

pub(super) fn of_windows(name: &str) -> Option<&'static str> {
    Some(
        windows_zones()
            .find(|(own, _)| own.eq_ignore_ascii_case(name))?
            .1,
    )
}

/// The offsets in January and July, by the zone's present rules.
pub(super) fn offsets_in_a_year(zone: &NamedZone) -> [i32; 2] {
    let at = |day| WallTick::midnight(year_start(2100) + day).instant(Offset::UTC);
    [15, 195].map(|day| zone.calendar().offset_at(at(day)).seconds())
}

/// The zone for a name that a file uses and does not define.
pub(super) fn guess(name: &str, source: Source) -> Option<String> {
    if let Some(minutes) = offset(name) {
        return Some(observances::fixed(minutes));
    }
    if let Some((inside, places)) = name.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
        return match (offset(inside)?, places.trim()) {
            (minutes, "") => Some(observances::fixed(minutes)),
            (minutes, _) => of_display_name(minutes, places, source).map(String::from),
        };
    }
    // A program that meets a zone again with other rules gives it a number.
    let unnumbered =
        name.trim_end_matches(|next: char| next.is_ascii_digit() || "()".contains(next));
    let original = unnumbered.strip_suffix([' ', '_']).unwrap_or(name);
    let is_place = original.contains('/') && source(original).is_ok();
    (is_place
        .then_some(original)
        .or(of_windows(original))
        .or(of_time_name(original)))
    .map(String::from)
}

/// `UTC+01`, `GMT-0330` or `+05:30`, in minutes.
fn offset(text: &str) -> Option<i32> {
    let rest = ["UTC", "GMT"]
        .iter()
        .find_map(|prefix| text.strip_prefix(prefix));
    if rest == Some("") {
        return Some(0);
    }
    let (sign, digits) = rest.unwrap_or(text).trim().split_at_checked(1)?;
    let (hours, minutes) = digits
        .split_once([':', '.'])
        .or(digits.split_at_checked(2).filter(|_| digits.len() == 4))
        .unwrap_or((digits, "00"));
    let number = |digits: &str, limit| {
        digits
            .parse::<u8>()
            .ok()
            .filter(|&number| number < limit)
            .map(i32::from)
    };
    let size = number(hours, 15)? * 60 + number(minutes, 60).filter(|_| minutes.len() == 2)?;
    [("+", size), ("-", -size)]
        .into_iter()
        .find(|(own, _)| *own == sign)
        .map(|(_, minutes)| minutes)
}

/// `Eastern Time (US & Canada)` or `Pacific Daylight Time`.
fn of_time_name(name: &str) -> Option<&'static str> {
    let region = name
        .trim()
        .trim_end_matches(" (US & Canada)")
        .trim_end_matches(" (US and Canada)")
        .strip_suffix(" Time")?;
    of_windows(&format!(
        "{} Standard Time",
        region.trim_end_matches(" Daylight")
    ))
}

/// `(UTC+09:00) Osaka, Sapporo, Tokyo`. The offset alone would lose daylight saving time.
fn of_display_name(minutes: i32, places: &str, source: Source) -> Option<&'static str> {
    let is_listed = |zone: &&str| {
        let city = zone
            .rsplit('/')
            .next()
            .unwrap_or_default()
            .replace('_', " ");
        places
            .split([',', '/', ':', ';', '\\'])
            .any(|place| place.trim().eq_ignore_ascii_case(&city))
    };
    let named = windows_zones()
        .map(|(_, zone)| zone)
        .chain(["Asia/Kolkata"])
        .filter(is_listed);
    let has_offset = |name: &&str| {
        source(name)
            .is_ok_and(|zone| offsets_in_a_year(&zone).into_iter().min() == Some(minutes * 60))
    };
    of_time_name(places)
        .into_iter()
        .chain(named)
        .find(has_offset)
}

#[cfg(test)]
mod tests {
    use schedule_model::zones::bundled;

    use super::*;

    #[test]
    fn every_windows_name_leads_to_a_zone() {
        let found = windows_zones().map(|(name, _)| bundled(of_windows(name).unwrap()).unwrap());
        assert!(found.count() > 130);
    }

    #[test]
    fn a_name_is_guessed_only_where_it_says_enough() {
        for (name, zone) in [
            (
                "(UTC+01:00) Amsterdam, Berlin, Bern, Rome",
                Some("Europe/Berlin"),
            ),
            (
                "(GMT-05.00) Eastern Time (US & Canada)",
                Some("America/New_York"),
            ),
            (
                "(UTC) Dublin, Edinburgh, Lisbon, London",
                Some("Europe/London"),
            ),
            ("W. Europe Standard Time 1", Some("Europe/Berlin")),
            ("Europe/Paris_2", Some("Europe/Paris")),
            ("GMT-0330", Some("<-0330>3:30")),
            ("(GMT +01:00)", Some("<+01>-1")),
            ("UTC+1", Some("<+01>-1")),
            ("(UTC+03:00) Berlin", None),
            ("(UTC+01:00) Somewhere", None),
            ("UTC+5.5", None),
        ] {
            assert_eq!(guess(name, bundled).as_deref(), zone, "{name}");
        }
    }
}
