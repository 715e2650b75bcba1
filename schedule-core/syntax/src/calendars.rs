//! The built-in calendars. `docs/calendars.md` gives the date of their data.

pub(super) struct Calendar {
    pub name: &'static str,
    pub first_year: u32,
    pub text: &'static str,
}

macro_rules! calendars {
    ($($name:ident from $year:literal),*) => {
        [$(Calendar {
            name: stringify!($name),
            first_year: $year,
            text: include_str!(concat!("calendars/", stringify!($name), ".txt")),
        }),*]
    };
}

pub(super) const CALENDARS: [Calendar; 6] = calendars![
    us_holidays from 2000,
    england_holidays from 2000,
    germany_holidays from 2000,
    target_holidays from 2002,
    nyse_holidays from 2000,
    nyse_hours from 2000
];

pub(super) fn find(name: &str) -> Option<&'static Calendar> {
    CALENDARS
        .iter()
        .find(|calendar| calendar.name.eq_ignore_ascii_case(name))
}

/// Whether a name is that of another place's calendar, and so no slip: `uk_holidays` is one letter
/// from `us_holidays`.
pub(super) fn could_be_another(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let place = name
        .strip_suffix("holidays")
        .unwrap_or("a slip in the ending");
    let place = place.trim_end_matches('_');
    place.len() <= "nyse".len() && !matches!(place, "us" | "usa" | "nyse")
}
