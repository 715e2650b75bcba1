//! What every dialect has around its body: `[TZ=zone] dialect[body] [zone] [{options}]`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Fix, Report, Span, code};
use schedule_model::zones;

use crate::cursor::Cursor;
use crate::prefixes::{take_tag, take_zone_prefix};
use crate::{cron, detection, options_block, outline, rrule, systemd};

/// A text cut into its parts, none of which has been read yet.
pub struct Envelope<'a> {
    pub dialect: Dialect,
    /// If so, the body is all of the operands, and a tag in it belongs to one of them.
    pub(super) has_operands: bool,
    pub(super) whole: Cursor<'a>,
    pub(super) body: Cursor<'a>,
    /// Empty if there is no options block.
    pub(super) block: Cursor<'a>,
    /// Each zone that is named, wherever it stands.
    pub(super) zones: Vec<Span>,
    tag: Option<Tag<'a>>,
    changes: Changes<'a>,
}

/// A dialect's name with its brackets.
struct Tag<'a> {
    opening: Span,
    is_closed: bool,
    /// Text after the brackets that has no place there.
    stray: Cursor<'a>,
}

/// How the line is to differ from the text.
#[derive(Default)]
struct Changes<'a> {
    zone: Option<&'a str>,
    /// Whether it is to have a tag, where that has been decided.
    tag: Option<bool>,
    is_dialect_new: bool,
    option: Option<&'a str>,
}

impl<'a> Envelope<'a> {
    /// A dialect that the text names wins over `requested`. With neither, it is guessed.
    pub fn split(text: &'a str, requested: Option<Dialect>, source: zones::Source) -> Self {
        let mut cursor = Cursor::new(text);
        let zone = take_zone_prefix(&mut cursor);
        if outline::has_operands(cursor) {
            return Self::around_operands(cursor, requested, zone.into_iter().collect());
        }
        Self::around_one_expression(text, requested, source)
    }

    /// As [`Envelope::split`], with no regard for operators.
    pub(super) fn around_one_expression(
        text: &'a str,
        requested: Option<Dialect>,
        source: zones::Source,
    ) -> Self {
        let mut cursor = Cursor::new(text);
        let mut zones = Vec::new();
        zones.extend(take_zone_prefix(&mut cursor));
        let named = take_tag(&mut cursor);
        let dialect = match named {
            Some((dialect, _)) => dialect,
            None => requested.unwrap_or_else(|| detection::detect(cursor)),
        };
        cursor.allow_comments(dialect == Dialect::Guira);
        let whole = cursor.rewound();

        let mut outside = None;
        if named.is_some() {
            let (inside, rest) = cursor.split_at(closing_bracket(cursor));
            cursor = inside;
            outside = Some(rest);
            zones.extend(take_zone_prefix(&mut cursor));
        }
        let (mut body, mut block) = cursor.split_at(options_start(cursor, dialect));
        if cron::Variant::of(dialect).is_some() {
            cron::take_zone_suffix(&mut body, source, &mut zones);
        }

        let mut tag = None;
        if let (Some((_, opening)), Some(mut stray)) = (named, outside) {
            let is_closed = stray.eat("]");
            if block.is_done() {
                (stray, block) = stray.split_at(options_start(stray, Dialect::Cron));
            }
            if zones::is_meant_as_one(stray.text(stray.trimmed()), source) {
                zones.extend(stray.token());
            }
            tag = Some(Tag {
                opening,
                is_closed,
                stray,
            });
        }
        Self {
            dialect,
            has_operands: false,
            whole,
            body,
            block,
            zones,
            tag,
            changes: Changes::default(),
        }
    }

    fn around_operands(cursor: Cursor<'a>, requested: Option<Dialect>, zones: Vec<Span>) -> Self {
        let (body, block) = cursor.split_at(outline::options_start(cursor));
        Self {
            dialect: requested.unwrap_or(Dialect::Cron),
            has_operands: true,
            whole: cursor.rewound(),
            body,
            block,
            zones,
            tag: None,
            changes: Changes::default(),
        }
    }

    fn on_one_line(&self, part: Cursor<'_>) -> String {
        if self.has_operands {
            outline::on_one_line(part)
        } else if self.dialect == Dialect::Systemd {
            systemd::on_one_line(part, self.body)
        } else {
            part.collapsed()
        }
    }

    /// Reports brackets that are not closed, or that have text after them.
    pub(super) fn check_tag(&self, report: &mut Report<'_>) {
        let Some(tag) = &self.tag else { return };
        let stray = tag.stray.trimmed();
        if !tag.is_closed {
            report
                .error(code::SYNTAX, tag.opening, "this bracket is not closed")
                .propose("close it", Fix::insert(self.body.trimmed().end, "]"));
        } else if !stray.is_empty() {
            report
                .error(code::SYNTAX, stray, "text after the closing bracket")
                .label("only a zone and the options block can follow");
        }
    }

    pub fn has_zone(&self) -> bool {
        !self.zones.is_empty()
    }

    pub fn set_zone(&mut self, zone: &'a str) {
        self.changes.zone = Some(zone);
    }

    /// Makes the line mean `dialect`, both alone and beside the argument `requested`.
    pub fn name_dialect(&mut self, dialect: Dialect, requested: Option<Dialect>) {
        let guessed = if self.has_operands {
            outline::dialect_of_bare_operands(self.body, dialect)
        } else {
            detection::detect(self.body)
        };
        let is_clear = guessed == dialect && requested.is_none_or(|requested| requested == dialect);
        self.changes.is_dialect_new = dialect != self.dialect;
        self.changes.tag = Some(!is_clear || (self.tag.is_some() && dialect == self.dialect));
        self.dialect = dialect;
    }

    pub fn add_option(&mut self, option: &'a str) {
        self.changes.option = Some(option);
    }

    /// The text on one line, with the changes made.
    pub fn to_line(&self) -> String {
        let Changes {
            zone,
            tag,
            is_dialect_new,
            option,
        } = self.changes;
        let has_tag = tag.unwrap_or(self.tag.is_some());
        let is_tag_unchanged = has_tag == self.tag.is_some() && !is_dialect_new;
        // Putting together parts that were not understood could lose some.
        let is_garbled = self
            .tag
            .as_ref()
            .is_some_and(|tag| !tag.is_closed || !tag.stray.trimmed().is_empty());
        if is_garbled || (is_tag_unchanged && zone.is_none() && option.is_none()) {
            return self.on_one_line(self.whole);
        }

        let mut line = self.on_one_line(self.body);
        if has_tag {
            line = format!("{}[{line}]", self.dialect);
        }
        match (zone, &self.zones[..]) {
            (Some(zone), _) => line = format!("TZ={zone} {line}"),
            (None, []) => {}
            (None, [first, others @ ..]) => {
                line = format!("TZ={} {line}", self.whole.text(*first));
                for other in others {
                    line = format!("{line} {}", self.whole.text(*other));
                }
            }
        }
        let block = self.block.collapsed();
        match (option, block.strip_prefix('{')) {
            (Some(option), Some(rest)) => format!("{line} {{{option}, {rest}"),
            (Some(option), None) => format!("{line} {{{option}}}"),
            (None, Some(_)) => format!("{line} {block}"),
            (None, None) => line,
        }
    }
}

/// Where the bracket that was just opened closes; the end of the text if it does not.
fn closing_bracket(mut cursor: Cursor<'_>) -> usize {
    let mut depth = 0_usize;
    let mut ahead = cursor;
    take_zone_prefix(&mut ahead);
    if rrule::is_icalendar(ahead) {
        rrule::skip(&mut ahead);
        cursor = ahead;
    }
    loop {
        cursor.skip_space();
        match cursor.peek() {
            None => return cursor.position(),
            Some(']') if depth == 0 => return cursor.position(),
            Some(']') => depth -= 1,
            Some('[') => depth += 1,
            Some(_) => {}
        }
        cursor.bump();
    }
}

/// Where the options block begins; the end of the text if there is none.
fn options_start(mut cursor: Cursor<'_>, dialect: Dialect) -> usize {
    if dialect == Dialect::Systemd {
        return systemd::options_start(cursor);
    }
    if dialect == Dialect::Rrule {
        rrule::skip(&mut cursor);
    }
    let start = cursor;
    let mut follows_command = false;
    loop {
        cursor.skip_to('{');
        let brace = cursor.position();
        if !cursor.eat("{") {
            return brace;
        }
        cursor.skip_space();
        let name = cursor.word().map(|(name, _)| name);
        let is_option = name.is_some() && cursor.eat_spaced(":");
        // Once found, it is not looked for again at each brace.
        follows_command = follows_command
            || (dialect == Dialect::Cron && cron::has_command(start.split_at(brace).0));
        let is_block = match dialect {
            // There a brace also opens a group.
            Dialect::Schyntax => is_option,
            // A crontab's command has braces of its own.
            _ if follows_command => is_option && name.is_some_and(options_block::is_key),
            _ => true,
        };
        if is_block {
            return brace;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str) -> Envelope<'_> {
        Envelope::split(text, None, zones::utc_only)
    }

    #[test]
    fn the_zone_and_the_options_can_stand_inside_or_outside_the_brackets() {
        for text in [
            "TZ=UTC retime[M-F-[1] noon] {max:1}",
            "Retime [ TZ=UTC M-F-[1] noon {max:1}]",
            "retime[M-F-[1] noon] UTC {max:1}",
        ] {
            let envelope = split(text);
            assert_eq!(envelope.dialect, Dialect::Retime);
            assert_eq!(envelope.body.collapsed(), "M-F-[1] noon");
            assert_eq!(envelope.block.collapsed(), "{max:1}");
            assert_eq!(envelope.whole.text(envelope.zones[0]), "UTC");
        }
    }

    #[test]
    fn a_line_keeps_its_spelling_unless_a_part_has_to_change() {
        let mut envelope = split("CRON_TZ=UTC  0 0 9 ? * 2\n{max:1}");
        envelope.name_dialect(Dialect::Cron, None);
        assert_eq!(envelope.to_line(), "CRON_TZ=UTC 0 0 9 ? * 2 {max:1}");
        envelope.name_dialect(Dialect::Quartz, None);
        envelope.add_option("tag:a");
        assert_eq!(
            envelope.to_line(),
            "TZ=UTC quartz[0 0 9 ? * 2] {tag:a, max:1}"
        );
    }
}
