//! From a diagnostic's fix to the user's whole line, corrected.
//!
//! No other place puts backticks in a diagnostic's help, and each line is compiled first. So what
//! help shows in them always works, as it stands and with only the definitions beside it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Offset;
use schedule_engine::text::shown;
use schedule_model::diagnostic::{
    Certainty, Diagnostic, Fix, Lead, Proposal, Report, code, show_lines, take_proposals,
};
use schedule_model::instant_text;
use schedule_syntax::Envelope;

use super::{Request, Start, run, says_never_fires};

/// Nobody copies a longer line out of a message.
const LONGEST_TEXT: usize = 4096;
/// One fix can bring the next fault to light, but not for ever.
const MOST_ROUNDS: usize = 6;
/// Keeps the cost of refusing a text in step with the cost of reading it.
const MOST_COMPILES: usize = 40;
const MOST_UNTRUSTED_COMPILES: usize = 3;

/// Ends the help of each diagnostic that has a working fix with the corrected line.
pub(super) fn write(
    text: &str,
    request: &Request<'_>,
    errors: &mut [Diagnostic],
    warnings: &mut [Diagnostic],
) {
    let proposals: Vec<_> = errors
        .iter_mut()
        .chain(&mut *warnings)
        .map(take_proposals)
        .collect();
    if text.len() > LONGEST_TEXT {
        return;
    }
    let for_errors = &proposals[..errors.len()];
    let mut mender = Mender::new(request);
    for (diagnostic, own) in errors.iter_mut().chain(warnings).zip(&proposals) {
        let has_readings = own.iter().any(|own| own.certainty == Certainty::OneReading);
        let tried_together = if has_readings { 1 } else { own.len().max(1) };
        let (leads, lines): (Vec<_>, Vec<_>) = own
            .chunks(tried_together)
            .filter_map(|own| mender.first_that_works(text, own, for_errors, MOST_ROUNDS))
            .unzip();
        if let Some(lead) = leads.first() {
            show_lines(diagnostic, lead, &lines);
        }
    }
}

/// The whole line after `fix`, if it compiles with only its names beside it, and fires.
#[cfg(feature = "tools")]
pub(crate) fn working_line(text: &str, fix: &Fix, request: &Request<'_>) -> Option<String> {
    Mender::new(request).mend(fixed_line(text, fix, request)?, 0)
}

/// The fixed text, which also says what the request's dialect and zone said.
fn fixed_line(text: &str, fix: &Fix, request: &Request<'_>) -> Option<String> {
    let edited = fix.edit(text)?;
    let mut envelope = Envelope::split(&edited, request.dialect, request.zones);
    if let Some(zone) = fix.zone.as_deref() {
        envelope.set_zone(zone);
    } else if let Some(zone) = request.zone.filter(|_| !envelope.has_zone()) {
        envelope.set_zone(zone);
    }
    let dialect = fix.dialect.unwrap_or(envelope.dialect);
    envelope.name_dialect(dialect, request.dialect);
    if let Some(option) = &fix.option {
        envelope.add_option(option);
    }
    Some(envelope.to_line())
}

/// A valid line can have any text in a part that is not read.
fn is_fit_to_show(line: &str) -> bool {
    let is_plain = |next: char| next == '\n' || (next != '`' && shown(next) == next);
    line.chars().all(is_plain)
}

struct Mender<'a> {
    request: &'a Request<'a>,
    compiles_left: usize,
    /// The faults of one line mostly lead to the same corrected text.
    known: Vec<((String, usize), Option<String>)>,
}

impl<'a> Mender<'a> {
    fn new(request: &'a Request<'a>) -> Self {
        Self {
            request,
            compiles_left: if request.step_limit.is_some() {
                MOST_UNTRUSTED_COMPILES
            } else {
                MOST_COMPILES
            },
            known: Vec::new(),
        }
    }

    /// The lead and the line of the first of `own` that works, given the proposals for all errors.
    fn first_that_works<'p>(
        &mut self,
        text: &str,
        own: &'p [Proposal],
        for_errors: &[Vec<Proposal>],
        rounds: usize,
    ) -> Option<(&'p Lead, String)> {
        own.iter().find_map(|proposal| {
            let mut fix = proposal.fix.clone();
            let mut rounds_left = 0;
            if proposal.certainty != Certainty::Guess {
                rounds_left = rounds;
                for other in for_errors.iter().filter_map(|proposals| proposals.first()) {
                    if other.certainty == Certainty::Sure {
                        fix.absorb(&other.fix);
                    }
                }
            }
            let line = self.mend(fixed_line(text, &fix, self.request)?, rounds_left)?;
            Some((&proposal.lead, line))
        })
    }

    /// `line` if it compiles, or what up to `rounds` of its own fixes make of it.
    fn mend(&mut self, line: String, rounds: usize) -> Option<String> {
        let key = (line, rounds);
        if let Some((_, known)) = self.known.iter().find(|(own, _)| *own == key) {
            return known.clone();
        }
        let mended = self.compile_or_fix(&key.0, rounds);
        self.known.push((key, mended.clone()));
        mended
    }

    fn compile_or_fix(&mut self, line: &str, rounds: usize) -> Option<String> {
        self.compiles_left = self.compiles_left.checked_sub(1)?;
        let alone = Request {
            names: self.request.names,
            skips_broken_events: self.request.skips_broken_events,
            step_limit: self.request.step_limit.map(|steps| steps / 6),
            ..Request::alone(self.request.zones)
        };
        let mut report = Report::new(line);
        let compiled = run(line, &alone, &mut report);
        let (mut errors, warnings) = report.finish();
        if errors
            .iter()
            .any(|error| error.code() == code::TOO_INTRICATE)
        {
            // That was slow, and so would the next be.
            self.compiles_left = 0;
        }
        if let Some(compiled) = compiled.filter(|_| errors.is_empty()) {
            // The macro would refuse a line that never fires.
            if warnings.iter().any(says_never_fires) || !is_fit_to_show(line) {
                return None;
            }
            return match self.request.start {
                Start::Text(start) if compiled.awaits_start() => {
                    // Read in the line's zone, so that only a valid start is passed on.
                    let start = instant_text::parse(start.trim(), &compiled.calendar())?;
                    let start = instant_text::format(start.clamped(), Offset::UTC);
                    let fix = Fix::default().with_option(format!("start:{start}"));
                    self.mend(fixed_line(line, &fix, self.request)?, 0)
                }
                _ => Some(line.into()),
            };
        }
        let rounds = rounds.checked_sub(1)?;
        let proposals: Vec<_> = errors.iter_mut().map(take_proposals).collect();
        let own = proposals.iter().find(|own| !own.is_empty())?;
        self.first_that_works(line, own, &proposals, rounds)
            .map(|(_, line)| line)
    }
}
