use schedule_core::tools::{Legacy, decode};
use schedule_tests::{parse_with, proposals};

use super::{codes, with_file};

#[track_caller]
fn assert_dates(text: &str, file: &str, dates: &str, warnings: &[&str]) {
    assert_eq!(
        parse_with(text, &with_file(file)).to_string(),
        format!("dates({dates})"),
        "{file}"
    );
    assert_eq!(codes(text, &with_file(file)), warnings, "{file}");
}

#[test]
fn where_picks_rows_by_plain_text_in_any_case() {
    let file = "Date;Name;Paid day\n2031-05-01;\"Fête; \"\"du\"\" travail\";yes\n2031-05-08;a.c;no\nTBD;abc;maybe";
    for (text, dates) in [
        ("file WHERE name has 'FÊTE'", "2031/5/1"),
        ("file where name = \"fête; \"\"du\"\" travail\"", "2031/5/1"),
        ("file where name = a.c", "2031/5/8"),
        (
            "file where \"paid day\" != yes where name != abc",
            "2031/5/8",
        ),
    ] {
        assert_dates(text, file, dates, &[]);
    }
    let options = with_file(file).define("where", "file where date != TBD");
    assert_eq!(
        parse_with("where where date = 2031-05-08", &options).to_string(),
        "dates(2031/5/8)"
    );
    assert_eq!(codes("dom(1) except where", &options), [""; 0]);
    let after_a_calendar = "[DTSTART:20310101] except file where name = x";
    assert_eq!(codes(after_a_calendar, &options), ["W117"]);
    assert_eq!(codes("file where nme = x", &options), ["E101"]);
    assert_eq!(
        codes("dom(1) except file where name = x", &options),
        ["W117"]
    );
    assert_eq!(codes("file where name = \"x", &options), ["E010"]);
}

#[test]
fn a_file_that_is_meant_for_picking_proposes_how() {
    let flagged = with_file("day,off\n2031-01-01,true\n2031-01-02,false");
    assert_eq!(
        proposals("file", &flagged),
        ["file where off = true", "file where off = false"]
    );
    let nations = with_file(r#"{"north": ["2031-01-01"], "south": ["2031-01-02"]}"#);
    assert_eq!(
        proposals("file", &nations),
        ["file where key = north", "file where key = south"]
    );
}

#[test]
fn a_range_can_leave_out_what_its_start_has_said() {
    for file in [
        "2031年12月30日～1月2日",
        "2031年12月30日(火)から1月2日(金)",
        "2031.12.30~1.2 설날",
        "2031年12月30日至2032年1月2日",
    ] {
        assert_dates("file", file, "2031/12/30..2032/1/2", &[]);
    }
    assert_dates("file", "2031年5月1日-5日放假", "2031/5/1..2031/5/5", &[]);
    for file in ["2031.3.3-3.5", "2031年5月1日、2日", "2031年5月1日～3日間"] {
        assert_eq!(codes("file", &with_file(file)), ["E117"], "{file}");
    }
}

#[test]
fn an_end_at_midnight_is_read_by_what_the_file_shows() {
    let file = |end| {
        format!(
            "start,end\n2031-05-01 00:00,2031-05-{end} 00:00\n2031-06-01 00:00,2031-06-03 00:00"
        )
    };
    assert_dates(
        "file",
        &file("02"),
        "2031/5/1, 2031/6/1..2031/6/2",
        &["W119"],
    );
    assert_dates("file", &file("01"), "2031/5/1, 2031/6/1..2031/6/3", &[]);
    let outlook = "Subject,Start Date,Start Time,End Date,End Time,All day event,Reminder Date,Reminder Time\n\
                   Shut,5/30/2031,12:00:00 AM,6/1/2031,12:00:00 AM,True,5/29/2031,6:00:00 PM";
    assert_dates("file", outlook, "2031/5/30..2031/5/31", &[]);
}

#[test]
fn notes_and_footers_are_passed_over() {
    for file in [
        "Date,Information\n20310501,\"First held on Saturday, 1 May 1886\"",
        "Dag;Omschrijving\n01.05.2031;Ingevoerd bij wet van 12.03.1947 door de regering",
        "Data;Feriado\n01.05.2031;Trabalho\n;\nFonte: RH;\n1) Veja a lei de 29/06/1998;",
    ] {
        assert_dates("file", file, "2031/5/1", &[]);
    }
    assert_dates(
        "file",
        "date,note\n2031-05-01,closes 13:00",
        "2031/5/1",
        &["W119"],
    );
    assert_eq!(
        codes(
            "file",
            &with_file("name,date\nA,2031-05-01\n\nSummer party,")
        ),
        ["E117"]
    );
}

#[test]
fn json_is_read_in_its_usual_shapes() {
    for file in [
        r#"["2031-05-01", "2031-05-02"]"#,
        r#"{"updated": "2029-01-01", "2031": {"20310501": "A", "20310502": {"name": "B"}}}"#,
        r#"{"meta": {"date": "2029-01-01"}, "days": [{"date": {"iso": "2031-05-01"}}, {"date": "2031-05-02"}]}"#,
        r#"[{"startDate": "2031-05-01", "endDate": "2031-05-02", "makeUp": ["2031-05-10"]}]"#,
        r#"{"items": [{"start": {"date": "2031-05-01"}, "end": {"date": "2031-05-03"}, "created": "2029-01-01T10:00:00Z"}]}"#,
        r#"{"A": {"datum": "2031-05-01"}, "B": {"datum": "2031-05-02"}}"#,
        r#"{"A": "2031-05-01", "B": "2031-05-02"}"#,
        r#"[[1, "2031-05-01", "A"], [2, "2031-05-02", "B"]]"#,
        "{\"year\": 2031, \"month\": 5, \"day\": 1}\n{\"fecha\": \"2031-05-02\"}",
    ] {
        assert_dates("file", file, "2031/5/1..2031/5/2", &[]);
    }
    let states =
        r#"[{"date": "2031-05-01", "in": ["BY", "BW"]}, {"date": "2031-05-02", "in": ["BE"]}]"#;
    assert_dates("file where in = bw", states, "2031/5/1", &[]);
    for file in [
        r#"[{"date": "2031-05-01"}, {"date": "TBD"}]"#,
        r#"["2031-05-01", "#,
        r#"[{"name": "A"}]"#,
    ] {
        assert_eq!(codes("file", &with_file(file)), ["E117"], "{file}");
    }
}

#[test]
fn the_encodings_of_east_asia_are_told_from_the_western_one() {
    let files: [(&[u8], &str); 5] = [
        (b"\x8d\x91\x96\xaf\x82\xcc\x8f\x6a\x93\xfa", "国民の祝日"),
        (b"\xb9\xfa\xc7\xec\xbd\xda\xb7\xc5\xbc\xd9", "国庆节放假"),
        (b"\xb6\x7d\xb0\xea\xac\xf6\xa9\xc0\xa4\xe9", "開國紀念日"),
        (
            b"\xbe\xee\xb8\xb0\xc0\xcc\xb3\xaf \xb0\xf8\xc8\xde\xc0\xcf",
            "어린이날 공휴일",
        ),
        (b"F\xeate", "Fête"),
    ];
    for (bytes, text) in files {
        assert_eq!(decode(bytes, Legacy::Guess).unwrap(), text);
    }
}
