//! Every code. Those below 100 are Chronex's; `docs/errors.md` explains each.

pub const SECOND: &str = "E001";
pub const MINUTE: &str = "E002";
pub const HOUR: &str = "E003";
pub const DAY_OF_MONTH: &str = "E004";
pub const MONTH: &str = "E005";
pub const DAY_OF_WEEK: &str = "E006";
pub const STEP: &str = "E007";
pub const SYNTAX: &str = "E010";
pub const UNKNOWN_ZONE: &str = "E011";
pub const ONCE_INSTANT: &str = "E012";
pub const EVERY_DURATION: &str = "E013";
pub const EVERY_RANGE: &str = "E014";
pub const UNKNOWN_OPTION: &str = "E015";
pub const OPTION_VALUE: &str = "E016";
pub const ONCE_DELAY: &str = "E017";
pub const BOUNDS_ORDER: &str = "E020";
pub const MAX: &str = "E021";
pub const LARGE_JITTER: &str = "E022";
pub const WINDOW: &str = "E023";
pub const STAGGER: &str = "E024";
pub const LARGE_STAGGER: &str = "E025";

pub const NEVER_FIRES: &str = "E100";
pub const UNKNOWN_NAME: &str = "E101";
pub const DATE: &str = "E102";
pub const YEAR: &str = "E103";
pub const DAY_OF_YEAR: &str = "E104";
pub const RANGE: &str = "E105";
pub const AMBIGUOUS: &str = "E106";
pub const MISPLACED: &str = "E107";
pub const LOOKALIKE: &str = "E108";
pub const REPEATED: &str = "E109";
pub const ZONE_CONFLICT: &str = "E110";
pub const START: &str = "E111";
pub const ARITHMETIC: &str = "E112";
pub const BOUND: &str = "E113";
pub const OPERATOR: &str = "E114";
pub const OPERAND: &str = "E115";
pub const DEFINITION: &str = "E116";
pub const DATE_LIST: &str = "E117";
pub const UNKNOWN_PLACE: &str = "E118";
pub const DURING: &str = "E119";
pub const TOO_LONG: &str = "E120";
pub const TOO_DEEP: &str = "E121";
pub const TOO_MANY_GROUPS: &str = "E122";
pub const TOO_INTRICATE: &str = "E123";
pub const FEATURE: &str = "E130";
pub const NO_EVENT: &str = "E140";
pub const FRACTION: &str = "E141";

pub const DUPLICATE_TAG: &str = "W001";
pub const DEAD_GROUP: &str = "W100";
pub const VIXIE_AND: &str = "W101";
pub const QUARTZ_WEEKDAY: &str = "W102";
pub const LONG_STEP: &str = "W103";
pub const SHORT_YEAR: &str = "W104";
pub const SHORT_WINDOW: &str = "W105";
pub const WEEK_OF_DAYS: &str = "W106";
pub const IDLE_EXCEPT: &str = "W107";
pub const WHOLE_MINUTES: &str = "W108";
pub const EMPTY_LIST: &str = "W109";
pub const TIMER_KEY: &str = "W113";
pub const WHOLE_TIMES: &str = "W114";
pub const BORROWED_ZONE: &str = "W116";
pub const NONE_PICKED: &str = "W117";
pub const ALL_PICKED: &str = "W118";
pub const LIST_IN_DOUBT: &str = "W119";

#[cfg(feature = "icalendar")]
pub use self::icalendar::*;

#[cfg(feature = "icalendar")]
mod icalendar {
    pub const RULE: &str = "E131";
    pub const RULE_PARTS: &str = "E132";
    pub const CALENDAR: &str = "E133";
    pub const UNSUPPORTED: &str = "E134";

    pub const START_IS_NO_INSTANCE: &str = "W110";
    pub const SECOND_PASS: &str = "W111";
    pub const LEFT_OUT: &str = "W112";
}
