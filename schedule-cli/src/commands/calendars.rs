//! `schedule calendars`.

use std::io::Write;

use schedule_core::diagnostic::printable;
use schedule_core::engine::civil::{Date, Year};
use schedule_core::model::Holiday;
use schedule_core::model::places::{PLACES, Place, find};
use serde_json::{Value, json};

use super::Verdict;
use super::changes::date;
use crate::failure::{self, Failure};
use crate::output::Style;

pub fn run(
    search: &str,
    year: Option<u32>,
    style: Style,
    out: &mut impl Write,
) -> Result<Verdict, Failure> {
    match year {
        Some(year) => list_year(search, year, style, out).map(|()| Verdict::Yes),
        None => list_places(search, style, out),
    }
}

fn list_places(search: &str, style: Style, out: &mut impl Write) -> Result<Verdict, Failure> {
    let wanted = search.trim().to_uppercase();
    let is_wanted = |place: &&Place| {
        let mut codes = place.other_codes().chain([place.code]);
        codes.any(|code| code.contains(&wanted)) || place.name.to_uppercase().contains(&wanted)
    };
    let mut found: Vec<_> = PLACES.iter().filter(is_wanted).collect();
    found.sort_by_key(|place| !place.code.starts_with(&wanted));
    if style == Style::Json {
        let as_json = |place: &&Place| {
            let (first, last) = place.known_years().into_inner();
            json!({ "code": place.code, "name": place.name, "knownFrom": first, "knownUntil": last })
        };
        writeln!(out, "{}", found.iter().map(as_json).collect::<Value>())?;
    } else if found.is_empty() {
        failure::error(format_args!(
            "no code or name has `{}` in it",
            printable(search)
        ));
    } else {
        let width = found
            .iter()
            .map(|place| place.code.len())
            .max()
            .unwrap_or(0);
        for place in &found {
            let (first, last) = place.known_years().into_inner();
            writeln!(
                out,
                "{:width$}  {first} to {last}  {}",
                place.code, place.name
            )?;
        }
    }
    Ok(Verdict::from(!found.is_empty()))
}

fn list_year(code: &str, year: u32, style: Style, out: &mut impl Write) -> Result<(), Failure> {
    let place = find(code.trim()).ok_or_else(|| {
        let code = printable(code);
        Failure::new(format!(
            "`{code}` is not the code of a place\n  help: leave out --year to search for it"
        ))
    })?;
    let mut entries = Vec::new();
    for day in Year::new(year).start..Year::new(year).end() {
        let holiday = place
            .holiday_on(day)
            .map(|(name, is_estimated)| Holiday { name, is_estimated });
        let is_workday = place.make_up_days().any(|other| other == day);
        match (style, holiday) {
            (_, None) if !is_workday => {}
            (Style::Json, _) => entries.push(json!({
                "date": Date::of(day).to_string(),
                "holiday": holiday.map(|holiday| holiday.name),
                "isEstimated": holiday.is_some_and(|holiday| holiday.is_estimated),
                "isMakeUpWorkday": is_workday,
            })),
            (Style::Text, Some(holiday)) => writeln!(out, "{}  {holiday}", date(day))?,
            (Style::Text, None) => writeln!(out, "{}  a make-up workday", date(day))?,
        }
    }
    if style == Style::Json {
        writeln!(out, "{}", Value::Array(entries))?;
    }
    if !place.known_years().contains(&year) {
        let (first, last) = place.known_years().into_inner();
        failure::warning(format_args!(
            "{} is complete only from {first} to {last}",
            place.code
        ));
    }
    Ok(())
}
