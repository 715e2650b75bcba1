//! Every code. Those below 100 are Chronex's; `docs/errors.md` explains each.

pub(crate) const SECOND: &str = "E001";
pub(crate) const MINUTE: &str = "E002";
pub(crate) const HOUR: &str = "E003";
pub(crate) const DAY_OF_MONTH: &str = "E004";
pub(crate) const MONTH: &str = "E005";
pub(crate) const DAY_OF_WEEK: &str = "E006";
pub(crate) const STEP: &str = "E007";
pub(crate) const SYNTAX: &str = "E010";
pub(crate) const UNKNOWN_ZONE: &str = "E011";
pub(crate) const ONCE_INSTANT: &str = "E012";
pub(crate) const EVERY_DURATION: &str = "E013";
pub(crate) const EVERY_RANGE: &str = "E014";
pub(crate) const UNKNOWN_OPTION: &str = "E015";
pub(crate) const OPTION_VALUE: &str = "E016";
pub(crate) const ONCE_DELAY: &str = "E017";
pub(crate) const BOUNDS_ORDER: &str = "E020";
pub(crate) const MAX: &str = "E021";
pub(crate) const LARGE_JITTER: &str = "E022";
pub(crate) const WINDOW: &str = "E023";
pub(crate) const STAGGER: &str = "E024";
pub(crate) const LARGE_STAGGER: &str = "E025";

pub(crate) const NEVER_FIRES: &str = "E100";
pub(crate) const UNKNOWN_NAME: &str = "E101";
pub(crate) const DATE: &str = "E102";
pub(crate) const YEAR: &str = "E103";
pub(crate) const DAY_OF_YEAR: &str = "E104";
pub(crate) const RANGE: &str = "E105";
pub(crate) const AMBIGUOUS: &str = "E106";
pub(crate) const MISPLACED: &str = "E107";
pub(crate) const LOOKALIKE: &str = "E108";
pub(crate) const REPEATED: &str = "E109";
pub(crate) const ZONE_CONFLICT: &str = "E110";
pub(crate) const START: &str = "E111";
pub(crate) const ARITHMETIC: &str = "E112";
pub(crate) const BOUND: &str = "E113";
pub(crate) const OPERATOR: &str = "E114";
pub(crate) const OPERAND: &str = "E115";
pub(crate) const DEFINITION: &str = "E116";
pub(crate) const DATE_LIST: &str = "E117";
pub(crate) const TOO_LONG: &str = "E120";
pub(crate) const TOO_DEEP: &str = "E121";
pub(crate) const TOO_MANY_GROUPS: &str = "E122";
pub(crate) const TOO_INTRICATE: &str = "E123";
#[cfg(not(feature = "icalendar"))]
pub(crate) const FEATURE: &str = "E130";
pub(crate) const NO_EVENT: &str = "E140";
pub(crate) const FRACTION: &str = "E141";

pub(crate) const DUPLICATE_TAG: &str = "W001";
pub(crate) const DEAD_GROUP: &str = "W100";
pub(crate) const VIXIE_AND: &str = "W101";
pub(crate) const QUARTZ_WEEKDAY: &str = "W102";
pub(crate) const LONG_STEP: &str = "W103";
pub(crate) const SHORT_YEAR: &str = "W104";
pub(crate) const SHORT_WINDOW: &str = "W105";
pub(crate) const WEEK_OF_DAYS: &str = "W106";
pub(crate) const IDLE_EXCEPT: &str = "W107";
pub(crate) const WHOLE_MINUTES: &str = "W108";
pub(crate) const EMPTY_LIST: &str = "W109";
pub(crate) const TIMER_KEY: &str = "W113";
pub(crate) const WHOLE_TIMES: &str = "W114";

#[cfg(feature = "icalendar")]
pub(crate) use self::icalendar::*;

#[cfg(feature = "icalendar")]
mod icalendar {
    pub(crate) const RULE: &str = "E131";
    pub(crate) const RULE_PARTS: &str = "E132";
    pub(crate) const CALENDAR: &str = "E133";
    pub(crate) const UNSUPPORTED: &str = "E134";

    pub(crate) const START_IS_NO_INSTANCE: &str = "W110";
    pub(crate) const SECOND_PASS: &str = "W111";
    pub(crate) const LEFT_OUT: &str = "W112";
}
