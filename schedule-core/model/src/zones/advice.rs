//! What to write in place of something that is not a zone's name.

use alloc::format;
use alloc::string::String;

use crate::diagnostic::Lead;

/// Why a name was not found, and perhaps the zone that was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Advice {
    /// What is wrong with its data, if the name is known.
    pub fault: Option<String>,
    pub help: Lead,
    pub zone: Option<String>,
}

impl Advice {
    pub fn message(&self, name: &str) -> String {
        let unknown = || format!("unknown timezone '{name}'");
        self.fault.clone().unwrap_or_else(unknown)
    }
}

/// The place that people most often mean by each abbreviation.
const ABBREVIATIONS: [(&[&str], &str); 19] = [
    (&["PST", "PDT", "PT"], "America/Los_Angeles"),
    (&["MDT", "MT"], "America/Denver"),
    (&["CST", "CDT", "CT"], "America/Chicago"),
    (&["EDT", "ET"], "America/New_York"),
    (&["AKST", "AKDT"], "America/Anchorage"),
    (&["BRT"], "America/Sao_Paulo"),
    (&["BST"], "Europe/London"),
    (&["CEST"], "Europe/Berlin"),
    (&["EEST"], "Europe/Athens"),
    (&["MSK"], "Europe/Moscow"),
    (&["IST"], "Asia/Kolkata"),
    (&["SGT"], "Asia/Singapore"),
    (&["HKT"], "Asia/Hong_Kong"),
    (&["JST"], "Asia/Tokyo"),
    (&["KST"], "Asia/Seoul"),
    (&["AWST"], "Australia/Perth"),
    (&["AEST", "AEDT"], "Australia/Sydney"),
    (&["NZST", "NZDT"], "Pacific/Auckland"),
    (&["Z"], "UTC"),
];

/// Places that keep an offset of part of an hour all year, by that offset in minutes.
const ODD_OFFSETS: [(u32, &str); 6] = [
    (210, "Asia/Tehran"),
    (270, "Asia/Kabul"),
    (330, "Asia/Kolkata"),
    (345, "Asia/Kathmandu"),
    (390, "Asia/Yangon"),
    (570, "Australia/Darwin"),
];

/// The advice for an abbreviation or an offset, which are refused because they ignore DST.
pub(super) fn for_a_shorthand(name: &str) -> Option<Advice> {
    for (abbreviations, zone) in ABBREVIATIONS {
        if abbreviations
            .iter()
            .any(|known| known.eq_ignore_ascii_case(name))
        {
            let help = Lead::purpose(format_args!(
                "an abbreviation can mean several places; for {zone}"
            ));
            return Some(Advice {
                fault: None,
                help,
                zone: Some(zone.into()),
            });
        }
    }
    let zone = zone_at_offset(name)?;
    let help = if zone.starts_with("Etc/") {
        Lead::purpose(
            "to follow DST, name a place; for this fixed offset, whose sign IANA reverses",
        )
    } else {
        "name a place that has this offset".into()
    };
    Some(Advice {
        fault: None,
        help,
        zone: Some(zone),
    })
}

/// Reads `UTC+2`, `GMT-03:00`, `+0530` and the like, with plus for east of Greenwich.
fn zone_at_offset(name: &str) -> Option<String> {
    let (prefix, digits) = name.split_once(['+', '-'])?;
    let is_east = name[prefix.len()..].starts_with('+');
    if !["", "UTC", "GMT"]
        .iter()
        .any(|known| known.eq_ignore_ascii_case(prefix))
    {
        return None;
    }
    let (hours, minutes) = match digits.split_once(':') {
        Some(parts) => parts,
        None if digits.len() == 4 => digits.split_at_checked(2)?,
        None => (digits, "0"),
    };
    let hours = u32::from(hours.parse::<u8>().ok()?);
    let minutes = u32::from(minutes.parse::<u8>().ok()?);
    match (is_east, hours, minutes) {
        (_, 0, 0) => Some("UTC".into()),
        (true, 1..=14, 0) => Some(format!("Etc/GMT-{hours}")),
        (false, 1..=12, 0) => Some(format!("Etc/GMT+{hours}")),
        (true, ..) => {
            let (_, zone) = ODD_OFFSETS
                .iter()
                .find(|(odd, _)| *odd == hours * 60 + minutes)?;
            Some((*zone).into())
        }
        (false, ..) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_offset_east_of_greenwich_has_a_minus_in_its_name() {
        for (name, zone) in [
            ("UTC+2", Some("Etc/GMT-2")),
            ("gmt-03:00", Some("Etc/GMT+3")),
            ("+0530", Some("Asia/Kolkata")),
            ("UTC-0", Some("UTC")),
            ("UTC+15", None),
            ("MON-2", None),
        ] {
            assert_eq!(zone_at_offset(name).as_deref(), zone, "{name}");
        }
    }
}
