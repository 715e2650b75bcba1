//! The lines that the help of Schyntax, Guira and retime proposes, and where it proposes none.

use const_schedule::{Diagnostic, Dialect, Options, OwnedSchedule};
use schedule_tests::proposals;

fn diagnostics(text: &str, options: &Options) -> Vec<Diagnostic> {
    let result = OwnedSchedule::validate(text, options);
    [result.errors(), result.warnings()].concat()
}

/// The distinct lines that are proposed for `text`.
fn proposed(text: &str, options: &Options) -> Vec<String> {
    assert!(
        !diagnostics(text, options).is_empty(),
        "{text} has no fault"
    );
    let mut lines = proposals(text, options);
    lines.dedup();
    lines
}

fn assert_proposes(options: &Options, cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for &(text, line) in cases {
        let lines = proposed(text, options);
        if lines != [line] || line.parse::<OwnedSchedule>().is_err() {
            wrong.push(format!("{text} gave {lines:?}, not {line}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn assert_proposes_nothing(texts: &[&str]) {
    let wrong: Vec<_> = texts
        .iter()
        .map(|text| (text, proposed(text, &Options::new())))
        .filter(|(_, lines)| !lines.is_empty())
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn schyntax_mends_brackets_and_names() {
    let cases = [
        ("{}, h(1)", "h(1)"),
        ("h(1), {}", "h(1)"),
        ("{h(1)", "{h(1)}"),
        ("group(h(1)", "group(h(1))"),
        ("{h(1", "{h(1)}"),
        ("h(9, m(30)", "h(9), m(30)"),
        ("h(9))", "h(9)"),
        ("h(9), m 0, 30", "h(9), m(0, 30)"),
        ("h(9) days=mon..fri m[5]", "h(9) days(mon..fri) m(5)"),
        ("huors(9), minuts(5)", "hours(9), minutes(5)"),
        ("hrs(9)", "hours(9)"),
        ("h(9), mnoths(feb, 6..8)", "h(9), months(feb, 6..8)"),
        ("yr(2030)", "years(2030)"),
        ("days(mon) at(9:30)", "days(mon) times(9:30)"),
        ("h(9), easter", "h(9), easter(0)"),
        ("h(9), easter-2", "h(9), easter(-2)"),
        ("h(9), weekdays", "h(9), days(mon..fri)"),
        ("weekday(sat)", "days(sat)"),
        ("h(9), max(3)", "h(9) {max:3}"),
        ("schyntax[rate(5 minutes)]", "rate(5 minutes)"),
    ];
    assert_proposes(&Options::new(), &cases);
}

#[test]
fn schyntax_mends_arguments() {
    let cases = [
        ("days(mon-fri)", "days(mon..fri)"),
        ("days(mon\u{2013}fri)", "days(mon..fri)"),
        (
            "TZ=Europe/Berlin h(9 - 17/2) {max:3}",
            "TZ=Europe/Berlin h(9..17%2) {max:3}",
        ),
        ("m(*/5)", "m(*%5)"),
        ("m(5/15)", "m(5%15)"),
        ("h(9:30), days(mon)", "times(9:30), days(mon)"),
        ("h(9:30, 17:45)", "times(9:30, 17:45)"),
        ("{h(9:05:10)} {h(17:45)}", "{times(9:05:10)} {times(17:45)}"),
        ("h(24)", "h(0)"),
        ("h(18..<24)", "h(18..23)"),
        ("h(noon)", "h(12)"),
        ("days(0)", "days(sun)"),
        ("days(15)", "dom(15)"),
        ("days(mon..fir)", "days(mon..fri)"),
        ("days(!weekend)", "days(!sat..sun)"),
        ("dom(1, L)", "dom(1, -1)"),
        ("dom(mon..fri)", "days(mon..fri)"),
        ("h(5..<5)", "h(5..5)"),
        ("m(*%90)", "@every 1h30m"),
        (
            "dates(2030-06-01..2030-06-30)",
            "dates(2030/06/01..2030/06/30)",
        ),
        ("dates(12-25)", "dates(12/25)"),
        ("dates(1, 15)", "dom(1, 15)"),
        ("dates(25/12)", "dates(12/25)"),
        ("dates(1/6..25/6)", "dates(6/1..6/25)"),
        ("dates(12/25/2030)", "dates(2030/12/25)"),
        ("dates(25/12/2030)", "dates(2030/12/25)"),
        ("dates(2030/12/20..1/5)", "dates(2030/12/20..2031/1/5)"),
        ("dates(6/1..2030/6/5)", "dates(2030/6/1..2030/6/5)"),
        ("dates(2031/1/1..2030/1/1)", "dates(2030/1/1..2031/1/1)"),
    ];
    assert_proposes(&Options::new(), &cases);
}

#[test]
fn schyntax_proposes_no_line_that_may_mean_something_else() {
    assert_proposes_nothing(&[
        "h(9..17, 18:30)",
        "h(9:00..17:00%6)",
        "h(9:30) h(17)",
        "h(9:30) m(5)",
        "h(9/17)",
        "h(24) days(mon)",
        "h(12 midnight)",
        "days(1-5)",
        "days(0, 6)",
        "dom(12/25)",
        "dom(L-3)",
        "dox(1)",
        "ms(5)",
        "weekdays(1..5)",
        "{h(9) max(3)} {h(10)}",
        "m(*%90) days(mon)",
        "dates(1-15)",
        "dates(2030/1/6, 25/12/2030)",
        "dates(6/1/2030)",
        "dates(25/12, 12/26)",
        "dates(2030/12/20..2030/1/5)",
        "h(!*)",
        "{h(1) {m(2)}}",
    ]);
}

#[test]
fn schyntax_mends_months_years_and_easter() {
    let cases = [
        ("months(0)", "months(jan)"),
        ("months(sept)", "months(sep)"),
        ("months(nov-mar)", "months(nov..mar)"),
        ("months(6..<13)", "months(6..12)"),
        ("months(*/3)", "months(*%3)"),
        ("months(2030)", "years(2030)"),
        ("months(mon..fri)", "days(mon..fri)"),
        ("days(jan, jul)", "months(jan, jul)"),
        ("years(26)", "years(2026)"),
        ("years(95..30)", "years(1995..2030)"),
        ("years(2030-2035)", "years(2030..2035)"),
        ("years(2035..2030)", "years(2030..2035)"),
        ("years(2030+)", "years(2030..)"),
        ("easter()", "easter(0)"),
        ("easter(-2, +1)", "easter(-2, 1)"),
        ("easter(monday)", "easter(1)"),
        ("easter(1..-2)", "easter(-2..1)"),
    ];
    assert_proposes(&Options::new(), &cases);
    assert_proposes_nothing(&[
        "months(13)",
        "months(0..5)",
        "years(2)",
        "years(*/2)",
        "years(2035..2030%2)",
        "easter(2030)",
        "easter(*%7)",
    ]);
}

#[test]
fn schyntax_mends_times() {
    let cases = [
        ("times(9)", "times(9:00)"),
        ("times(9am, 5:30 PM)", "times(9:00, 17:30)"),
        ("times(12am, 12pm)", "times(0:00, 12:00)"),
        (
            "times(9.30, 9h45, 1730, noon)",
            "times(9:30, 9:45, 17:30, 12:00)",
        ),
        ("times(9:00..17:00)", "times(9:00..<17:00)"),
        ("times(9:00..23:59)", "times(9:00..<24:00)"),
        ("times(9:00-17:00)", "times(9:00..<17:00)"),
        ("times(9:00 \u{2013} 17:00)", "times(9:00..<17:00)"),
        ("times(22:00 to 6:00)", "times(22:00..<6:00)"),
        ("times(9-17)", "times(9:00..<17:00)"),
        ("times(9am-5pm)", "times(9:00..<17:00)"),
        ("times(10pm-midnight)", "times(22:00..<0:00)"),
        ("times(9:00-17:00/30m)", "times(9:00..17:00%30m)"),
        ("times(9:00..17:00%90)", "times(9:00..17:00%90m)"),
        ("times(9:00..17:00%2)", "times(9:00..17:00%2h)"),
        ("times(*%1:30)", "times(*%1h30m)"),
        ("times(22:00..<26:00)", "times(22:00..<2:00)"),
        ("times(18:00..)", "times(18:00..<24:00)"),
        ("times(15m)", "times(*%15m)"),
        ("times(1h30m)", "times(*%1h30m)"),
        ("times(24:00)", "times(0:00)"),
        ("times(mon)", "days(mon)"),
    ];
    assert_proposes(&Options::new(), &cases);
    assert_proposes_nothing(&[
        "times(9-5)",
        "times(9:00-5:00)",
        "times(1-5pm)",
        "times(1, 5pm)",
        "times(9.5)",
        "times(13pm)",
        "times(2h)",
        "times(25:00)",
        "times(24:00) days(mon)",
        "times(9:00/17:00)",
        "times(9:00..<9:00)",
        "times(9:00) hours(17)",
    ]);
}

#[test]
fn guira_mends_queries() {
    let cases = [
        ("(month (day mon ; Mondays", "(month (day mon))"),
        ("(day mon))", "(day mon)"),
        ("guira[day mon]", "guira[(day mon)]"),
        ("(day mon) (day fri)", "(year (day mon) (day fri))"),
        ("(moth jul (dya mno))", "(month jul (day mon))"),
        ("(year 2030, 2032)", "(year (or 2030 2032))"),
        ("(year (nth 1, 5))", "(year (or (nth 1) (nth 5)))"),
        ("(year laep)", "(year leap)"),
        ("(day (ro mon fri))", "(day (or mon fri))"),
        ("(day (or mon, fri))", "(day (or mon fri))"),
        ("(day mon,fri)", "(day (or mon fri))"),
        (
            "(month jul oct (day mon))",
            "(month (or jul oct) (day mon))",
        ),
        ("(day (mon fri))", "(day (or mon fri))"),
        ("(day (mon))", "(day mon)"),
        ("(day mon-wed)", "(day (or mon tue wed))"),
        ("(day weekend)", "(day (or sat sun))"),
        ("(day (not sat sun))", "(day (not (or sat sun)))"),
        ("(month mon)", "(month (day mon))"),
        ("(month jul mon)", "(month jul (day mon))"),
        ("(day jul)", "(month jul)"),
        ("(month 7 (day 4))", "(month jul (day (nth 4)))"),
        ("(day 15)", "(month (day (nth 15)))"),
        (
            "(month (day (nth 1, 15)))",
            "(month (day (or (nth 1) (nth 15))))",
        ),
        (
            "(month (day (nth (or 1 3) mon)))",
            "(month (day (or (nth 1 mon) (nth 3 mon))))",
        ),
        ("(month (day (nth 2nd mon)))", "(month (day (nth 2 mon)))"),
        ("(month (day (gt n 5)))", "(month (day (nth (gt n 5))))"),
        (
            "(month (day (nth (lt n 5))))",
            "(month (day (nth (gt 5 n))))",
        ),
        (
            "(month (day (nth (<= n 5))))",
            "(month (day (nth (gt (sum 5 1) n))))",
        ),
        (
            "(month (day (nth (ge n 5))))",
            "(month (day (nth (gt (sum n 1) 5))))",
        ),
        (
            "(month (day (nth (= (% n 2) 0))))",
            "(month (day (nth (eq (mod n 2) 0))))",
        ),
        (
            "(month (day (nth (> (smu n 2) 9))))",
            "(month (day (nth (gt (sum n 2) 9))))",
        ),
    ];
    assert_proposes(&Options::new(), &cases);
}

#[test]
fn guira_proposes_no_line_that_may_mean_something_else() {
    assert_proposes_nothing(&[
        "(month jul) (day mon)",
        "(day (nth 1)) (day (nth 5))",
        "(month jul 4)",
        "(year jul mon)",
        "(week 10)",
        "(year 2030 12)",
        "(day mon (nth 2))",
        "(day (nor sat sun))",
        "(day (and (not sat (not sun)))",
        "(month (day (mod n 2)))",
        "(month (day (nth (neq n 2))))",
        "(month (day (nth (sub 9 2))))",
        "(month (day (nth 1 (or 2 3))))",
        "(day (month jul))",
    ]);
}

#[test]
fn retime_mends_patterns_and_bounds() {
    let cases = [
        ("mon..fri 9..17", "retime[mon-fri 9-17]"),
        ("mon, fri 9, 17", "retime[mon,fri 9,17]"),
        ("mon, noon", "retime[mon noon]"),
        ("mon, 6", "retime[mon 6]"),
        ("mon wed fri 9", "retime[mon,wed,fri 9]"),
        ("9:30 mon", "retime[mon 9:30]"),
        ("mon 9 12/25", "retime[12/25 mon 9]"),
        ("9 >=2030-06-01", "retime[9 >=2030/06/01]"),
        ("12/25/2030 9", "retime[2030/12/25 9]"),
        ("25/12/2030 9", "retime[2030/12/25 9]"),
        ("mon 5:30pm", "retime[mon 17:30]"),
        ("12am", "retime[0:00]"),
        ("mon 1730", "retime[mon 17:30]"),
        ("2030 mon 9", "retime[2030// mon 9]"),
        ("dec/25 9", "retime[12/25 9]"),
        ("fir nooon", "retime[Fri noon]"),
        ("weekdays 9", "retime[Mon-Fri 9]"),
        (":+15", "retime[:+[15]]"),
        (":*%15", "retime[:*+[15]]"),
        ("mon[2] 9", "retime[mon+[2] 9]"),
        ("mon#2 9", "retime[mon+[2] 9]"),
        (":+[15", "retime[:+[15]]"),
        (":+[90]", "cron[@every 1h30m]"),
        ("2035-2030/1/1 9", "retime[2030-2035/1/1 9]"),
        ("9 <=2/30", "retime[9 <=2/-1]"),
    ];
    assert_proposes(&Options::new().dialect(Dialect::Retime), &cases);
}

#[test]
fn retime_proposes_no_line_that_may_mean_something_else() {
    assert_proposes_nothing(&[
        "retime[9:00..17:00]",
        "retime[1/1..6/30]",
        "retime[9:00, 17:00]",
        "retime[6/1/2030]",
        "retime[2030]",
        "retime[9.10pm]",
        "retime[9+17]",
        "retime[9 17 mon]",
        "retime[dec 25]",
        "retime[T 9]",
        "retime[2030-35/1/1]",
        "retime[mon :+[90]]",
        "retime[9 <2/30]",
    ]);
}

fn codes(text: &str) -> Vec<&'static str> {
    let found = diagnostics(text, &Options::new());
    found.iter().map(Diagnostic::code).collect()
}

#[test]
fn a_group_with_a_faulty_expression_is_not_called_empty() {
    assert_eq!(codes("{h(1"), ["E010"]);
    assert_eq!(codes("{huors(1)} {h(2)}"), ["E101"]);
}

#[test]
fn a_long_number_in_a_bound_is_a_year() {
    assert_eq!(codes("retime[9 >=12030]"), ["E103"]);
}

#[test]
fn an_earlier_error_does_not_hide_that_a_query_is_too_intricate() {
    let slow = "(nth (eq (mod (sum (mod n 9973) (mod n 9967) (mod n 7) (mod n 2)) 3) 0))";
    assert_eq!(
        codes(&format!("(day (or xyz {slow} {slow}))")),
        ["E101", "E123"]
    );
}
