//! The options block: `{jitter:30s, until:2030-12-31}`.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};
use schedule_model::{DstOptions, Moment, Period, Settings, Spanned, cut_to_millis};

use super::cursor::Cursor;
use super::names::nearest_unless_tied;

/// Each option's key and its field in a diagnostic.
const KEYS: [(&str, &str); 10] = [
    ("from", "options.from"),
    ("gap", "options.gap"),
    ("jitter", "options.jitter"),
    ("max", "options.max"),
    ("overlap", "options.overlap"),
    ("stagger", "options.stagger"),
    ("start", "options.start"),
    ("tag", "options.tag"),
    ("until", "options.until"),
    ("window", "options.window"),
];

pub(super) fn is_key(word: &str) -> bool {
    KEYS.iter().any(|(key, _)| key.eq_ignore_ascii_case(word))
}

/// Reads a block that starts at the cursor. At the end of the text, there is none.
pub(super) fn parse(mut cursor: Cursor<'_>, report: &mut Report<'_>) -> Settings {
    let mut settings = Settings::default();
    if cursor.is_done() {
        return settings;
    }
    let brace = cursor.bump();
    let inside = cursor.take_while(|character| character != '}');
    if cursor.eat("}") {
        cursor.skip_space();
        if !cursor.is_done() {
            report
                .error(
                    code::SYNTAX,
                    cursor.trimmed(),
                    "text after the options block",
                )
                .under("options")
                .label("the block must come last");
        }
    } else {
        report
            .error(code::SYNTAX, brace, "the options block is not closed")
            .under("options")
            .propose(
                "close it",
                Fix::insert(cursor.over(inside).trimmed().end, "}"),
            );
    }
    let mut seen = [false; KEYS.len()];
    for option in cursor.over(inside).split(',') {
        let removable = with_its_punctuation(option.span(), inside, cursor.since(brace.start));
        parse_option(option, removable, &mut settings, &mut seen, report);
    }
    settings
}

/// What has to go for an option to be left out: a comma beside it, or else the whole block.
fn with_its_punctuation(option: Span, inside: Span, block: Span) -> Span {
    if option.start > inside.start {
        Span::new(option.start - 1, option.end)
    } else if option.end < inside.end {
        Span::new(option.start, option.end + 1)
    } else {
        block
    }
}

fn parse_option(
    mut cursor: Cursor<'_>,
    removable: Span,
    settings: &mut Settings,
    seen: &mut [bool],
    report: &mut Report<'_>,
) {
    cursor.skip_space();
    let key_span = cursor
        .take_while(|character| character.is_alphanumeric() || matches!(character, '_' | '-'));
    let key = cursor.text(key_span);
    if key.is_empty() {
        let error = report
            .error(code::SYNTAX, cursor.trimmed(), "an option is missing")
            .under("options")
            .label("expected `key:value`");
        if cursor.trimmed().is_empty() {
            error.propose("remove what has nothing in it", Fix::remove(removable));
        }
        return;
    }
    let Some(index) = KEYS
        .iter()
        .position(|(known, _)| known.eq_ignore_ascii_case(key))
    else {
        report
            .error(
                code::UNKNOWN_OPTION,
                key_span,
                format_args!("unknown option '{key}'"),
            )
            .under("options")
            .label("expected from, until, jitter, stagger, window, max, tag, start, gap or overlap")
            .suggest(nearest(key, KEYS.map(|(known, _)| known)));
        return;
    };
    let (key, field) = KEYS[index];
    if core::mem::replace(&mut seen[index], true) {
        let error = report.error(
            code::REPEATED,
            key_span,
            format_args!("option '{key}' is given twice"),
        );
        error.under("options").help(if key == "tag" {
            "join the tags with a plus"
        } else {
            "keep one of them"
        });
    }
    if !cursor.eat_spaced(":") {
        let error = report.error(
            code::OPTION_VALUE,
            key_span.to(cursor.trimmed()),
            "expected `:` and a value",
        );
        error.under(field);
        cursor.eat_spaced("=");
        let separator = Span::new(key_span.end, cursor.trimmed().start);
        error.propose("a colon goes between them", Fix::replace(separator, ":"));
        return;
    }
    let span = cursor.trimmed();
    let mut value = Value {
        text: cursor.text(span),
        span,
        removable,
        field,
        report,
    };
    match key {
        "from" => settings.from = value.moment(),
        "until" => settings.until = value.last_moment(),
        "start" => settings.start = value.moment(),
        "jitter" => settings.jitter = value.period(),
        "stagger" => settings.stagger = value.positive_period(code::STAGGER),
        "window" => settings.window = value.positive_period(code::WINDOW),
        "gap" => settings.dst.gap = value.choice(&DstOptions::GAP_VALUES),
        "overlap" => settings.dst.repeats = value.choice(&DstOptions::OVERLAP_VALUES),
        "max" => settings.max = value.count(),
        _ => settings.tags = value.tags(cursor.over(span)).unwrap_or_default().into(),
    }
}

/// The value of one option, to be read as the type that its key has.
struct Value<'a, 'r, 't> {
    text: &'a str,
    span: Span,
    /// What has to go for the option to be left out.
    removable: Span,
    field: &'static str,
    report: &'r mut Report<'t>,
}

impl<'a> Value<'a, '_, '_> {
    fn expect<T>(&mut self, parsed: Option<T>, kind: &str, example: &str) -> Option<Spanned<T>> {
        if parsed.is_none() {
            let message = format_args!("expected {kind}, got '{}'", self.text);
            self.report
                .error(code::OPTION_VALUE, self.span, message)
                .under(self.field)
                .label(format_args!("write it like {example}"));
        }
        parsed.map(|value| Spanned {
            value,
            span: self.span,
        })
    }

    fn moment(&mut self) -> Option<Spanned<Moment>> {
        self.expect_moment(Moment::parse(self.text))
    }

    /// An upper bound is rounded down, so that it lets in nothing later.
    fn last_moment(&mut self) -> Option<Spanned<Moment>> {
        self.expect_moment(Moment::parse(&cut_to_millis(self.text)))
    }

    fn expect_moment(&mut self, parsed: Option<Moment>) -> Option<Spanned<Moment>> {
        self.expect(
            parsed,
            "date or datetime",
            "2030-06-01 or 2030-06-01T09:00:00Z",
        )
    }

    fn period(&mut self) -> Option<Spanned<Period>> {
        self.expect(
            Period::parse(self.text),
            "duration",
            "500ms, 30s, 5m, 1h30m or 2d",
        )
    }

    fn positive_period(&mut self, code: &'static str) -> Option<Spanned<Period>> {
        let negative = self
            .text
            .strip_prefix('-')
            .and_then(Period::parse)
            .is_some();
        if negative || Period::parse(self.text) == Some(Period(0)) {
            self.report
                .error(code, self.span, "must be positive")
                .under(self.field)
                .propose(
                    "leave the option out to have none",
                    Fix::remove(self.removable),
                );
            return None;
        }
        self.period()
    }

    fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        let chosen = choices
            .iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(self.text));
        if chosen.is_none() {
            let words: Vec<_> = choices.iter().map(|&(word, _)| word).collect();
            let message = format_args!("expected one of {}, got '{}'", words.join(", "), self.text);
            self.report
                .error(code::OPTION_VALUE, self.span, message)
                .under(self.field)
                .suggest(nearest_unless_tied(
                    self.text,
                    words.iter().copied(),
                    |word| word,
                ));
        }
        chosen.map(|&(_, value)| value)
    }

    fn count(&mut self) -> Option<u64> {
        let count = self
            .expect(self.text.parse::<i64>().ok(), "integer", "10")?
            .value;
        if count <= 0 {
            let message = format_args!("must be positive, got {count}");
            self.report
                .error(code::MAX, self.span, message)
                .under(self.field)
                .propose(
                    "leave the option out to have no limit",
                    Fix::remove(self.removable),
                );
        }
        count.try_into().ok()
    }

    fn tags(&mut self, cursor: Cursor<'_>) -> Option<&'a str> {
        let is_tag = |tag: &str| {
            !tag.is_empty()
                && tag
                    .chars()
                    .all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
        };
        let valid = self.text.split('+').all(is_tag).then_some(self.text);
        let tags = self
            .expect(valid, "names joined by '+'", "report+daily")?
            .value;
        let mut seen = BTreeSet::new();
        for tag in cursor.split('+') {
            let is_new = seen.insert(tag.rest());
            if !is_new {
                let message = format_args!("duplicate tag '{}'", tag.rest());
                let with_its_plus = Span::new(tag.span().start - 1, tag.span().end);
                self.report
                    .warning(code::DUPLICATE_TAG, tag.span(), message)
                    .field(self.field)
                    .propose("give it once", Fix::remove(with_its_plus));
            }
        }
        Some(tags)
    }
}
