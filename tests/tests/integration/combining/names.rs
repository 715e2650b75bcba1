use const_schedule::{Dialect, Matcher, Options, OwnedSchedule, schedule};
use schedule_tests::{codes, parse, parse_with};

fn defining(definitions: &[(&str, &str)]) -> Options {
    let define = |options: Options, &(name, text): &(&str, &str)| options.define(name, text);
    definitions.iter().fold(Options::new(), define)
}

#[test]
fn a_name_is_read_as_if_in_brackets_and_is_written_out() {
    let options = defining(&[
        ("off", "weekend or US_holidays"),
        ("weekend", "days(sat, sun)"),
    ]);
    let schedule = parse_with("0 9 * * * except off", &options);
    assert_eq!(
        schedule.to_string(),
        "0 9 * * * except [days(sat, sun) or us_holidays]"
    );
    assert_eq!(schedule, parse("0 9 * * MON-FRI except us_holidays"));
    assert!(schedule.describe().contains("off") && !schedule.describe().contains("Saturday"));
}

#[test]
fn a_definition_hides_a_calendar_but_not_inside_another() {
    let options = defining(&[("nyse_holidays", "days(mon)")]);
    assert_eq!(parse_with("nyse_holidays", &options), parse("days(mon)"));
    assert_eq!(parse_with("nyse_hours", &options), parse("nyse_hours"));
}

#[test]
fn a_name_brings_its_zone_and_bounds() {
    let options = defining(&[("tokyo", "TZ=Asia/Tokyo 0 9 * * * {from:2030-01-01}")]);
    let schedule = parse_with("tokyo or dates(2029/1/1)", &options);
    assert_eq!(schedule.time_zone(), Some("Asia/Tokyo"));
    assert!(schedule.fires_on(2029, 1, 1) && !schedule.fires_on(2029, 1, 2));
    assert_eq!(codes("tokyo or nyse_hours or dom(1)", &options), ["E110"]);
    let in_london = parse_with("tokyo", &options.clone().tz("Europe/London"));
    assert_eq!(in_london.time_zone(), Some("Europe/London"));
    assert_eq!(in_london.next(0), parse_with("tokyo", &options).next(0));
}

#[test]
fn a_fault_in_a_name_is_shown_once_with_both_carets() {
    let options = defining(&[("lunch", "hours(25)")]);
    let error = OwnedSchedule::parse_with("lunch or [lunch shift 1]", &options).unwrap_err();
    let expected = "\
hour 25 is out of range, in the text of `lunch` [E003]
  lunch or [lunch shift 1]
  ^^^^^ which stands for this:
  hours(25)
        ^^ expected 0 to 23";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn a_name_that_cannot_work_is_refused() {
    assert_eq!(
        codes("a", &defining(&[("a", "dom(1) or b"), ("b", "a")])),
        ["E116"]
    );
    assert_eq!(
        codes(
            "dom(1)",
            &defining(&[("my days", "dom(2)"), ("OR", "dom(3)")])
        ),
        ["E116"; 2]
    );
    assert_eq!(
        codes("a", &defining(&[("a", "dom(1)] or [dom(2)")])),
        ["E010"]
    );
    assert_eq!(
        codes("a", &defining(&[("a", "@daily {jitter:5s}")])),
        ["E115"]
    );
    assert_eq!(
        codes("dom(1) except a, a", &defining(&[("a", "dom(2)")])),
        ["E010"]
    );
}

#[test]
fn names_that_expand_explosively_are_refused() {
    let chain = |link: fn(usize) -> String, last: &str, length: usize| {
        let links = (0..length).map(|index| (format!("n{index}"), link(index + 1)));
        let options = Options::new().define(format!("n{length}"), last);
        links.fold(options, |options, (name, text)| options.define(name, text))
    };
    let doubling = |next| format!("n{next} or n{next}");
    assert_eq!(codes("n0", &chain(doubling, "dom(1)", 60)), ["E122"]);
    assert_eq!(codes("n0", &chain(doubling, "nyse_hours", 60)), ["E122"]);
    assert_eq!(
        codes(
            "n0",
            &chain(doubling, &format!("dom(1{})", ",1".repeat(999)), 60)
        ),
        ["E120"]
    );
    assert_eq!(codes("n0", &chain(doubling, "hours(25)", 60)), ["E003"]);
    assert_eq!(
        codes("n0", &chain(|next| format!("n{next}"), "dom(1)", 5000)),
        ["E121"]
    );
}

#[test]
fn an_earlier_item_does_not_change_what_a_word_of_retime_means() {
    schedule! {
        struct Monday = "0 9 * * TUE";
        struct Plain = "Monday", dialect = retime;
        struct Named = "Monday";
    }
    assert_eq!(
        Plain::SCHEDULE,
        parse_with("Monday", &Options::new().dialect(Dialect::Retime))
    );
    assert_eq!(Named::SCHEDULE, Monday::SCHEDULE);
}
