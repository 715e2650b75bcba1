use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_model::diagnostic::Report;

use super::canonical::NO_DAYS;
use super::fault::MOST_ERRORS;
use super::{MAX_LIST, read};
use crate::picking::Picker;

/// The canonical text, or each error as it is shown.
fn outcome(text: &str) -> Option<Result<String, Vec<String>>> {
    let mut report = Report::new(text);
    let dates = read(text, &mut Picker::default(), &mut report);
    let (errors, _) = report.finish();
    if errors.is_empty() {
        return dates.map(|list| Ok(list.dates.spelling.unwrap().text));
    }
    Some(Err(errors.iter().map(ToString::to_string).collect()))
}

#[track_caller]
fn assert_all_give(texts: &[&str], dates: &str) {
    let expected = Some(Ok(dates.to_string()));
    let outcomes = texts.iter().map(|text| (text, outcome(text)));
    let wrong: Vec<_> = outcomes.filter(|(_, got)| *got != expected).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[track_caller]
fn assert_all_refused(texts: &[&str], message: &str) {
    let is_right = |got: &Option<Result<String, Vec<String>>>| matches!(got, Some(Err(errors)) if errors[0].contains(message));
    let outcomes = texts.iter().map(|text| (text, outcome(text)));
    let wrong: Vec<_> = outcomes.filter(|(_, got)| !is_right(got)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_date_has_many_spellings() {
    let texts = [
        "2026-12-25",
        "2026/12/25",
        "2026.12.25",
        "2026. 12. 25.",
        "2026年12月25日",
        "20261225",
        "25.12.2026",
        "25. 12. 2026",
        "25/12/2026",
        "12/25/2026",
        "25-12-2026",
        "25 Dec 2026",
        "25-DEC-2026",
        "25DEC2026",
        "2026-Dec-25",
        "Dec. 25, 2026",
        "December 25th, 2026",
        "Friday, December 25, 2026",
        "Fri 25th of December 2026",
        "Fri Dec 25 2026",
        "Freitag, 25. Dezember 2026",
        "25 décembre 2026",
        "25 de diciembre de 2026",
        "2026\u{2011}12\u{2011}25",
        "\u{feff}\u{200e}25\u{a0}Dec\u{a0}2026",
        "2026-12-25T00:00:00Z",
        "2026-12-25 00:00:00.000+01:00",
        "2026-12-25T00:00-05:00",
        "2026/12/25 0:00",
        "12/25/2026 12:00:00 AM",
        "20261225T000000Z",
        "2026/12/25 Fri",
        "\x1b[1;31m2026-12-25\x1b[0m",
    ];
    assert_all_give(&texts, "dates(2026/12/25)");
}

#[test]
fn a_list_has_many_shapes() {
    let texts = [
        "2026-07-04\r2026-05-01\r2026-07-04",
        "Holidays 2026/27\r\n\r\nDate;Name\r\n01.05.2026;1. Mai\r\n;\r\n04.07.2026;\r\n",
        "sep=;\nname;date\nMay 1;2026-05-01\n\"4th; \"\"of\"\"\nJuly\";\"2026-07-04\"",
        "# 2026-01-01\n2026-05-01 # was 2026-05-02\n// x\n; 2026-01-02\n2026-07-04 - 4th of July",
        "May 1,2026-05-01\nDay after Friday,2026-07-04",
        "| Day | Date |\n|---|---|\n| Fri | 1 May 2026 |\n| Sat | 4 July 2026 |",
        "```csv\n1. 01.05.2026\n2. 04.07.2026\n```",
        "Exported,2026-01-15 10:22\nRows: 2\n\nid,date\n20260001,2026-05-01\n#2,2026-07-04",
        "Closed as of 2026-01-15\ndate\n2026-05-01\ndate\n2026-07-04",
        "Closed (2026-01-01 to 2026-12-31)\ndate,name\n2026-05-01,a\n2026-07-04,b",
        "Labour Day (Europe): Friday, May 1, 2026\nParade and fireworks: Saturday, July 4, 2026",
        "[\n  \"2026-05-01\",\n  \"2026-07-04\"\n]",
        ";date\n;2026-05-01\n;2026-07-04",
        "first name,last name,date\nA,B,2026-05-01\nC,D,2026-07-04",
        "date,observed\n2026-05-01,2026-05-01\n2026-07-04,",
        "Dates,\ndate,hours\n2026-05-01,8\n2026-07-04,8\nTotal,16",
        "Labour Day (2026-05-01)\nParade (2026-07-04)",
        "2026-05-01\t# was 2026-05-02\n-- 2026-06-01\n2026:\n04.07.2026 - 1. Ferientag",
    ];
    assert_all_give(&texts, "dates(2026/5/1, 2026/7/4)");
}

#[test]
fn ranges_are_read_and_merged() {
    let texts = [
        "2026-12-24..2026-12-31",
        "2026/12/24..2026/12/31",
        "2026-12-24/2026-12-31",
        "24.12.2026-31.12.2026 Betriebsferien",
        "Thu, 24 Dec 2026 \u{2013} Thu, 31 Dec 2026",
        "from Dec 24, 2026 to Dec 31, 2026",
        "name,Start Date,End Date\n\"a, b\",2026-12-24,2026-12-30\nc,2026-12-31,",
        "endDate;startDate\n2026-12-31;2026-12-24",
        "2026-12-26..2026-12-27\n2026-12-25..2026-12-31\n2026-12-24",
    ];
    assert_all_give(&texts, "dates(2026/12/24..2026/12/31)");
}

#[test]
fn other_lines_settle_the_order_unless_one_contradicts_it() {
    let texts = [
        "01/02/2026\n25/12/2026",
        "2/1/2026\n12/25/2026",
        "1.2.2026\n2026-12-25",
    ];
    assert_all_give(&texts, "dates(2026/2/1, 2026/12/25)");
    let texts = [
        "01/02/2026",
        "01/02/2026\n03/03/2026",
        "01/02/2026\n25.12.2026",
        "01/02/2026\n31/02/2026",
    ];
    assert_all_refused(
        &texts,
        "write 2026-02-01 for February 1, or 2026-01-02 for January 2",
    );
    assert_all_refused(
        &["25/12/2026\r12/26/2026\r1/2/2026"],
        "on line 3 can be read two ways",
    );
}

#[test]
fn nothing_is_lost_or_guessed() {
    let no_date = [
        "2026-01-01\nTBD,Easter",
        "date,name\nTBD,Easter\n2026-01-01,x",
        "2026-1\n2026-01-01",
        "25 Dcember 2026\n2026-01-01",
        "2026-01-01;a\n;Easter",
        "#N/A,Easter\n2026-01-01,x\n#REF!,y",
        "2026-01-01\n########,Easter",
        "0 9 * * *\n2026-01-01",
        "date\n20261232",
        "2026-01-01\nTBD # was 2026-03-01",
        "date,note\nTBD,was 2026-03-01",
        "date,name\nTBD,date open\n2026-01-01,x",
        "25/12,x\ndate,name\n2026-01-01,x",
    ];
    assert_all_refused(&no_date, "has no date");
    assert_all_refused(&["25 Dec\n2026-01-01", "Dec 25, 26"], "no year");
    assert_all_refused(
        &["25/12/26", "25-Dec-26", "2026-12-24,31.12.26"],
        "two digits",
    );
    assert_all_refused(&["46023", "name,date\nNew Year,46023"], "serial number");
    let impossible = [
        "2026-02-29",
        "31/04/2026",
        "13/13/2026",
        "0/1/2026",
        "2026-12-250",
        "31 Jun 2026",
    ];
    assert_all_refused(&impossible, "not a date in the calendar");
    assert_all_refused(&["1899-12-30", "31.12.9999"], "outside the years");
    let weekdays = [
        "Thursday, December 25, 2026",
        "2026-12-25,Thu,Christmas",
        "2026-12-25 Thu Christmas",
    ];
    assert_all_refused(&weekdays, "the date is a Friday");
    let times = [
        "2026-12-24T23:00:00Z",
        "2026-12-24,13:00",
        "2026-12-24 at noon",
        "24 Dec 2026 1pm",
        "12/24/2026 12:00 PM",
        "2026-12-24 00:00-12:00",
        "20261224T000001",
    ];
    assert_all_refused(&times, "time of day");
    let several = [
        "2026-12-24,2026-12-31",
        "2026-12-26 moved to 2026-12-28",
        "2026-12-24..<2026-12-31",
        "start,end,added\n2026-12-24,,2026-12-31",
        "Start Date,End Date,All day event\n2026-12-24,2026-12-25,True",
    ];
    assert_all_refused(&several, "further date");
    let halves = [
        "24-26 Dec 2026",
        "24.-26.12.2026",
        "24.12. - 02.01.2027",
        "24 Dec to 2 Jan 2027",
        "24th & 25th December 2026",
        "24, 25 Dec 2026",
        "2026-12-24..31",
        "2026-12-24/25",
        "2026-12-24..",
        "from 2026-12-24",
        "2026-12-24 until further notice",
        "start,end\n2026-12-24,TBD",
        "start,end\n,2026-12-24",
        "start,days\n2026-12-24,5",
        "2026-12-24 - 2 weeks",
    ];
    assert_all_refused(&halves, "part of a range");
    assert_all_refused(&["2026-12-31..2026-12-24"], "ends before it starts");
    assert_all_refused(
        &["!2026-01-15", "2026/1/1..2026/1/31%7"],
        "a step or an exclusion",
    );
    assert_all_refused(&["2026-12-2O", "l2.12.2026"], "runs into a letter");
    let titles = [
        "Holidays 2026-01-15\n\nEaster 2026-04-05\nChristmas 2026-12-25",
        "Holidays 2026-01-01 to 2026-12-31\n2026-05-01",
        "Updated 2026-01-15\nEaster 2026-04-05",
        "2026-05-01,a\n2026-07-04,b\nChecked by Ann,2026-01-15",
        "2026-01-15,a\ndate,name\n2026-05-01,b",
    ];
    assert_all_refused(&titles, "may belong to a title");
}

#[test]
fn other_content_is_not_searched_for_dates() {
    let calendars = [
        "Closures\r\nBEGIN:VCALENDAR\r\nX-DAY:20261225",
        "Closures\nDTSTART;VALUE=DATE:20261225",
    ];
    assert_all_refused(&calendars, "iCalendar");
    assert_all_refused(
        &["closed-2026-01-01.csv", "@data/closed.txt"],
        "name of a file",
    );
}

#[test]
fn a_list_may_be_empty() {
    let texts = [
        "",
        " \n",
        "# none yet",
        ",,\n",
        "date\n",
        "Closed 2026\nDate,Name",
    ];
    assert_all_give(&texts, NO_DAYS);
}

#[test]
fn expressions_are_left_alone() {
    for text in [
        "0 9 * * *",
        "* * * * *",
        "0 0 25 DEC 5",
        "0 9 * * * # added 2026-01-01",
        "0 9 * * * 2026-01-01",
        "hours(9) on 2026-01-01",
        "; added 2026-01-01\n[a or b] ; 2026-01-02",
        "a or ; 2026-01-01\nb",
        "a except b on 2026-01-01",
        "30 1 * NOV,MAR-4/12 *",
        "0 0 0 25 DEC 5 2026",
        "x or 0 0 0 ? DEC 5 2026",
        "dates(2026/1/1)",
        "dates (\n2026/1/1,\n2026/12/25\n)",
        "{dates(2026/1/1)}",
        "@once 2026-01-01",
        "TZ=UTC @once 2026-01-01",
        "x or @once 2026-01-01",
        "@every 46000s",
        "x {from:2026-01-01}",
        "0 9 * * *\n{until:2026-01-01T09:00}",
        "days(mon)\nexcept dates(2026/1/1)\n",
        "; since 2026-01-01\n(day ; not 2026-01-02\n mon) ; or 2026-01-03",
        "retime[2026/12/25]",
        "2026/12/25 noon",
        "2026/12/25 12:30",
        "2026/12/24-26",
        "12 >=2026/1/1 <2026/2/1",
        "M 12 >2026/1/1 except days(mon)",
        "M,W",
        "12/25",
        "//",
        "holidays",
        "branch_20560",
        "closed_20261225",
        "date",
        "date or\nstart",
        "holidays except 2026-12-25",
        "holidays except\n2026-12-25",
        "2026-12-25 shift 1",
        "2026-12-25 roll next in x",
        "?",
    ] {
        assert_eq!(outcome(text), None, "{text}");
    }
}

#[test]
fn size_and_errors_are_limited() {
    let errors = outcome(&"1/2/2026\n".repeat(50_000)).unwrap().unwrap_err();
    assert_eq!(errors.len(), MOST_ERRORS + 1);
    assert!(errors[MOST_ERRORS].starts_with("from line 11 on, the list has further faults: 49990"));
    assert_all_refused(&[&" ".repeat(MAX_LIST + 1)], "limit of 4 MiB");
    assert_all_give(
        &[&"2026-12-25 Fri,\"\",".repeat(20_000)],
        "dates(2026/12/25)",
    );
}
