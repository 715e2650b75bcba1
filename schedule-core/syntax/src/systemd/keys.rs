//! The keys of a timer, and what is lost of those that are not calendar events.

use alloc::format;

use schedule_engine::Dialect;
use schedule_model::Period;
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code, nearest};

use super::lines::Setting;
use crate::cursor::Cursor;

pub(super) const CALENDAR: &str = "OnCalendar";

const TIMER_KEYS: [&str; 17] = [
    CALENDAR,
    "OnActiveSec",
    "OnBootSec",
    "OnStartupSec",
    "OnUnitActiveSec",
    "OnUnitInactiveSec",
    "OnClockChange",
    "OnTimezoneChange",
    "AccuracySec",
    "RandomizedDelaySec",
    "RandomizedOffsetSec",
    "FixedRandomDelay",
    "Persistent",
    "DeferReactivation",
    "RemainAfterElapse",
    "WakeSystem",
    "Unit",
];

/// Most unit files end with one of these.
const INSTALL_KEYS: [&str; 5] = ["WantedBy", "RequiredBy", "UpheldBy", "Also", "Alias"];

pub(super) fn is_of_a_timer(key: &str) -> bool {
    TIMER_KEYS.contains(&key)
}

/// Whether it is `OnCalendar` or one of the `On…Sec`.
pub(super) fn adds_a_time(key: &str) -> bool {
    TIMER_KEYS[..6].contains(&key)
}

/// Whether its value can be any text.
pub(super) fn is_prose(key: &str) -> bool {
    !is_of_a_timer(key) && !INSTALL_KEYS.contains(&key)
}

/// Whether only a unit file would begin with it.
pub(super) fn shows_a_unit(key: &str) -> bool {
    let is_near = || key.len() >= CALENDAR.len() - 1 && nearest(key, [CALENDAR]).is_some();
    is_of_a_timer(key) || key == "Description" || is_near()
}

/// Reports a key that a timer does not have, and says whether it is fine.
pub(super) fn check(key: Cursor<'_>, is_in_timer: bool, report: &mut Report<'_>) -> bool {
    let name = key.rest();
    let is_fine =
        !is_in_timer || !is_prose(name) || name == "Description" || name.starts_with("X-");
    if !is_fine {
        report
            .error(
                code::UNKNOWN_NAME,
                key.span(),
                format_args!("a timer has no key `{name}`"),
            )
            .label("systemd ignores this line")
            .suggest(nearest(name, TIMER_KEYS));
    }
    is_fine
}

fn is_off(value: &str) -> bool {
    let words = ["", "0", "no", "n", "false", "f", "off"];
    words.iter().any(|word| word.eq_ignore_ascii_case(value))
}

/// A time span, if it is also a duration here. A bare number is seconds, and `M` is months.
fn length(value: &str) -> Option<Period> {
    let unit = if value.bytes().all(|byte| byte.is_ascii_digit()) {
        "s"
    } else {
        ""
    };
    Period::parse(&[value, unit].concat()).filter(|_| !value.contains('M'))
}

/// Warns of each key that changes when the timer fires.
pub(super) fn warn_of_what_is_left_out(settings: &[Setting<'_>], report: &mut Report<'_>) {
    let is_fixed = settings
        .iter()
        .any(|other| other.key.rest() == "FixedRandomDelay" && !is_off(other.value.rest()));
    for setting in settings {
        let (key, value) = (setting.key.rest(), setting.value.rest());
        let is_at_most =
            |seconds| length(value).is_some_and(|own| own <= Period::from_seconds(seconds));
        let (effect, option) = match key {
            _ if adds_a_time(key) => ("the timer also fires after this long", None),
            _ if is_off(value) => continue,
            "OnClockChange" | "OnTimezoneChange" => ("the timer also fires at such a change", None),
            "RandomizedDelaySec" | "RandomizedOffsetSec" if is_at_most(0) => continue,
            "RandomizedDelaySec" if !is_fixed => ("each run is delayed at random", Some("jitter")),
            "RandomizedDelaySec" | "RandomizedOffsetSec" => {
                ("all runs are delayed by one random amount", Some("stagger"))
            }
            // A minute is what every timer has unless it says otherwise.
            "AccuracySec" if is_at_most(60) || value.ends_with("us") => continue,
            "AccuracySec" => ("a run can be this much later", None),
            "Persistent" => ("a run that was missed is made up for", None),
            "DeferReactivation" => ("a time that passes during a run is skipped", None),
            _ => continue,
        };
        let message = format_args!("{key}= is left out of the schedule");
        let warning = report
            .warning(code::TIMER_KEY, setting.span(), message)
            .label(format_args!("in systemd, {effect}"));
        if key == "Persistent" {
            warning.help("here, a trigger's policy for missed runs decides that");
        }
        if let Some(option) = option {
            let lead = format!("the option {option} does that in a trigger");
            warning.help(&lead);
            if let Some(length) = length(value) {
                warning.guess(
                    lead,
                    Fix::default().with_option(format_args!("{option}:{length}")),
                );
            }
        }
    }
}

pub(super) fn report_no_event(settings: &[Setting<'_>], body: Span, report: &mut Report<'_>) {
    let mut others = settings
        .iter()
        .filter(|setting| adds_a_time(setting.key.rest()));
    let span = others.clone().next().map_or(body, Setting::span);
    let error = report
        .error(code::NO_EVENT, span, "this timer has no calendar event")
        .label("expected a line such as `OnCalendar=daily`, after any empty one");
    if let Some(setting) = others.find(|setting| setting.key.rest() == "OnUnitActiveSec")
        && let Some(length) = length(setting.value.rest())
    {
        let fix = Fix::replace(body, format_args!("@every {length}")).in_dialect(Dialect::Cron);
        error.guess(
            Lead::purpose("for that interval alone, counted from the start"),
            fix,
        );
    }
}
