//! Where time zones come from.

mod advice;
#[cfg(feature = "bundled-zones")]
mod database;
mod named_zone;
#[cfg(feature = "bundled-zones")]
mod pages;
#[cfg(feature = "system-zones")]
mod system;
#[cfg(feature = "bundled-zones")]
mod tzif;

pub use self::advice::Advice;
#[cfg(feature = "bundled-zones")]
pub use self::database::{BUNDLED_VERSION, bundled};
pub use self::named_zone::{NamedZone, Pages, Provenance, ZoneBuf, calendar};
#[cfg(feature = "system-zones")]
pub use self::system::system;

/// Finds a zone by name, or says what to write instead.
pub type Source = fn(&str) -> Result<NamedZone, Advice>;

/// The source for a build without a database.
///
/// # Errors
///
/// For any name but `UTC`.
pub fn utc_only(name: &str) -> Result<NamedZone, Advice> {
    match ["UTC", "Etc/UTC"]
        .into_iter()
        .find(|utc| utc.eq_ignore_ascii_case(name))
    {
        Some(utc) => Ok(NamedZone {
            name: utc.into(),
            offsets: None,
            provenance: None,
        }),
        None => Err(Advice {
            fault: None,
            help: "zone names at run time need the tzdb feature of const-schedule".into(),
            zone: None,
        }),
    }
}

/// Whether a word that stands without `TZ=` is a zone, or a slip for one.
pub fn is_meant_as_one(word: &str, source: Source) -> bool {
    let is_capitalised = word.starts_with(|first: char| first.is_ascii_uppercase());
    let has_area = word.split_once('/').is_some_and(|(area, place)| {
        area.len() > 1 && place.starts_with(|first: char| first.is_ascii_uppercase())
    });
    // A command such as `bin/x` or `et` is neither, though `europe/berlin` is a zone.
    (is_capitalised && has_area)
        || ((is_capitalised || word.starts_with('+')) && advice::for_a_shorthand(word).is_some())
        || (word.starts_with(char::is_alphabetic) && source(word).is_ok())
}
