//! The codes in `holidays(X)` and `workdays(X)`, and what was meant by a wrong one.

use schedule_model::diagnostic::{Draft, Fix, Span};

#[cfg(feature = "holidays")]
pub(super) use self::known::{advise_on_name, rule};
#[cfg(not(feature = "holidays"))]
pub(super) use self::missing::{advise_on_name, rule};

/// Advises on a calendar at `span` that follows an operand with no operator.
pub(super) fn offer_operators(span: Span, error: &mut Draft) {
    let lead = "say whether to leave those days out or to keep only them";
    error
        .offer(lead, Fix::insert(span.start, "except "))
        .offer(lead, Fix::insert(span.start, "and "));
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PlaceField {
    Holidays,
    Workdays,
}

impl PlaceField {
    pub const ALL: [Self; 2] = [Self::Holidays, Self::Workdays];

    pub fn name(self) -> &'static str {
        match self {
            Self::Holidays => "holidays",
            Self::Workdays => "workdays",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        (Self::ALL.into_iter()).find(|field| field.name().eq_ignore_ascii_case(name))
    }

    /// The field and the place of a name such as `france_holidays` or `workdays_fr`.
    fn split(name: &str) -> Option<(Self, &str)> {
        let words = [
            ("public_holidays", Self::Holidays),
            ("bank_holidays", Self::Holidays),
            ("holidays", Self::Holidays),
            ("workdays", Self::Workdays),
            ("working_days", Self::Workdays),
            ("business_days", Self::Workdays),
        ];
        words.into_iter().find_map(|(word, field)| {
            let place = name.strip_suffix(word).or(name.strip_prefix(word))?;
            Some((field, place.trim_matches('_'))).filter(|(_, place)| !place.is_empty())
        })
    }
}

#[cfg(feature = "holidays")]
mod known;

#[cfg(not(feature = "holidays"))]
mod missing {
    use schedule_model::DayRule;
    use schedule_model::diagnostic::{Draft, Report, Span, code};

    use super::PlaceField;

    pub(crate) fn rule(field: PlaceField, span: Span, report: &mut Report<'_>) -> Option<DayRule> {
        let message = format_args!("`{}` needs the feature `holidays`", field.name());
        report
            .error(code::FEATURE, span, message)
            .help("add it to the features of const-schedule in Cargo.toml");
        None
    }

    pub(crate) fn advise_on_name(name: &str, _: Span, error: &mut Draft) -> bool {
        let is_of_a_place = PlaceField::split(&name.to_ascii_lowercase()).is_some();
        if is_of_a_place {
            error.help(
                "define it, or turn on the feature 'holidays' and give a country's code, as in holidays(FR)",
            );
        }
        is_of_a_place
    }
}
