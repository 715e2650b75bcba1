//! Looking a place up.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::DayRule;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code, nearest};
use schedule_model::places::{PLACES, Place, PlaceDays, find};

use super::PlaceField;

/// A shorter word is a code, and one that is a letter away belongs to another place.
const SHORTEST_MISSPELLING: usize = 5;
const MOST_LISTED: usize = 30;

/// The days of the place whose code is at `span`. `None` after reporting an error.
pub(crate) fn rule(field: PlaceField, span: Span, report: &mut Report<'_>) -> Option<DayRule> {
    let written = report.text(span);
    if let Some(place) = find(written) {
        let are_workdays = field == PlaceField::Workdays;
        return Some(DayRule::OfPlace(PlaceDays {
            place,
            are_workdays,
        }));
    }
    let error = report
        .error(
            code::UNKNOWN_PLACE,
            span,
            format_args!("unknown place `{written}`"),
        )
        .field(field.name())
        .label("expected a code such as FR, DE-BY or XLON");
    let written = as_code(written);
    let country = written
        .split_once('-')
        .and_then(|(country, _)| meant(country));
    match (meant(&written), country) {
        (Some(place), _) => error.propose(lead(place), Fix::replace(span, place.code)),
        (None, Some(country)) => advise_on_subdivision(country, span, error),
        (None, None) => error.help("the command 'schedule calendars' lists and searches them"),
    };
    None
}

/// Advises on an unknown name such as `france_holidays`, and says whether it is one.
pub(crate) fn advise_on_name(name: &str, span: Span, error: &mut Draft) -> bool {
    if let Some(field) = PlaceField::named(name) {
        error.help(format_args!(
            "define it, or give the code of a place, as in {}(FR)",
            field.name()
        ));
        return true;
    }
    let name = name.to_ascii_lowercase();
    let found =
        PlaceField::split(&name).and_then(|(field, place)| Some((field, meant(&as_code(place))?)));
    if let Some((field, place)) = found {
        let expression = format!("{}({})", field.name(), place.code);
        let lead = format_args!("the {} of {} are {expression}", field.name(), place.name);
        error.propose(lead, Fix::replace(span, &expression));
    }
    found.is_some()
}

fn lead(place: &Place) -> Lead {
    format_args!("the code of {} is {}", place.name, place.code).into()
}

fn advise_on_subdivision<'e>(country: &Place, span: Span, error: &'e mut Draft) -> &'e mut Draft {
    let prefix = format!("{}-", country.code);
    let codes: Vec<_> = (PLACES.iter())
        .filter_map(|place| place.code.strip_prefix(&prefix))
        .collect();
    let name = country.name;
    match codes.len() {
        0 => error.propose(
            format_args!("{name} has one calendar for the whole country"),
            Fix::replace(span, country.code),
        ),
        1..=MOST_LISTED => error.help(format_args!(
            "for {name}, {prefix} is followed by one of {}",
            codes.join(", ")
        )),
        _ => error.help(format_args!(
            "the command 'schedule calendars {prefix}' lists those of {name}"
        )),
    }
}

/// In capitals, with one hyphen between words.
fn as_code(text: &str) -> String {
    let words = text.split(|next: char| !next.is_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join("-").to_uppercase()
}

/// The place that `written` can only stand for. Of a country and a subdivision, it is the country.
fn meant(written: &str) -> Option<&'static Place> {
    let names: Vec<_> = (PLACES.iter())
        .map(|place| as_code(place.name.split(',').next().unwrap_or_default()))
        .collect();
    let only = |test: &dyn Fn(&Place, &str) -> bool| {
        let found = PLACES
            .iter()
            .zip(&names)
            .filter(|(place, name)| test(place, name));
        let (countries, others): (Vec<_>, Vec<_>) =
            found.partition(|(place, _)| place.code.len() == 2);
        match (&countries[..], &others[..]) {
            ([(place, _)], _) | ([], [(place, _)]) => Some(*place),
            _ => None,
        }
    };
    let begins_a_subdivision = |other: &str| {
        written.len() >= "DE-BAY".len() && other.contains('-') && other.starts_with(written)
    };
    let is_misspelt = |place: &Place, name: &str| {
        let begins_alike =
            written.len() >= SHORTEST_MISSPELLING && name.get(..2) == written.get(..2);
        place.code.len() == 2 && begins_alike && nearest(written, [name]).is_some()
    };
    find(written)
        .or_else(|| only(&|place, _| place.other_codes().any(|other| other == written)))
        .or_else(|| {
            only(&|_, name| name == written || name.strip_suffix("-OF-AMERICA") == Some(written))
        })
        .or_else(|| only(&|place, _| place.code.replace('-', "") == written))
        .or_else(|| {
            only(&|place, _| {
                written.len() > 2
                    && place
                        .code
                        .split_once('-')
                        .is_some_and(|(_, own)| own == written)
            })
        })
        .or_else(|| only(&|place, _| place.other_codes().any(begins_a_subdivision)))
        .or_else(|| only(&is_misspelt))
}
