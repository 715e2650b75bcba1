//! The built-in calendars. `docs/calendars.md` gives the date of their data.

pub(super) struct Calendar {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! calendars {
    ($($name:ident),*) => {
        [$(Calendar {
            name: stringify!($name),
            text: include_str!(concat!("calendars/", stringify!($name), ".txt")),
        }),*]
    };
}

pub(super) const CALENDARS: [Calendar; 6] = calendars![
    us_holidays,
    england_holidays,
    germany_holidays,
    target_holidays,
    nyse_holidays,
    nyse_hours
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
