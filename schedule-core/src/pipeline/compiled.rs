//! A schedule that owns its tables, and how an expression becomes one.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_describe::describe;
use schedule_engine::civil::LAST_DAY;
use schedule_engine::{
    Dialect, Dst, Elapsed, Floating, Form, KnownYears, Metadata, Milli, Offset, OptionValues, Pool,
    Range, Shortcut, ShortcutRef, SteadyOffsets, Stride, Tables, TextLayout, Tick, WholeDays,
};
use schedule_lower::analysis;
use schedule_lower::{FormBuf, Lowerer, Place, shortcut};
use schedule_model::diagnostic::{Diagnostic, Report, Span};
use schedule_model::instant_text;
use schedule_model::sharing::{Shared, shared};
use schedule_model::zones::{self, Provenance, ZoneBuf};
use schedule_model::{Body, Moment, Settings, Spanned, Spelling, known_years};
use schedule_syntax::{Expression, Meaning};

use super::{Request, Start, canonical, context, option_checks, review};

/// A schedule that owns its tables.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub(super) form: FormBuf,
    /// Those of the form's pool. Schedules that have the same calendar hold it once.
    bytes: Shared<[u8]>,
    zone: Option<Shared<ZoneBuf>>,
    /// It takes the place of `zone` if the form is in UTC.
    shown_zone: Option<Shared<ZoneBuf>>,
    provenance: Option<Shared<Provenance>>,
    shortcut: Option<Shortcut>,
    /// The shortcut's table.
    uneven: Box<[u8]>,
    whole_days: Option<WholeDays>,
    from: Tick,
    until: Tick,
    text: String,
    layout: TextLayout,
    dialect: Dialect,
    is_date_list: bool,
    zone_name: Option<String>,
    options: OptionValues,
    floating: Floating,
    known_years: Option<KnownYears>,
    is_relative: bool,
    starts_when_parsed: bool,
    pub(super) step_limit: Option<u64>,
    start: Option<Milli>,
    /// The model is kept so that the schedule can be described on demand.
    pub(super) body: Body,
    /// Like every span of the model, it points into the text that was compiled.
    pub(super) body_span: Span,
    pub(super) settings: Settings,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Compiled {
    /// `None` if there are errors, which are then in the report.
    pub(super) fn without_tables(
        expression: Expression,
        request: &Request<'_>,
        report: &mut Report<'_>,
    ) -> Option<Self> {
        let Expression {
            zones,
            body,
            body_span,
            settings,
        } = expression;
        let (body, spelling) = body.unzip();

        // These are resolved even if the body is wrong, so that every error is reported at once.
        let (zone_name, zone, provenance) = match context::zone(&zones, request, report) {
            Some(named) => (Some(named.name), named.offsets, named.provenance),
            None => (None, None, None),
        };
        let calendar = zones::calendar(zone.as_deref());
        let is_relative = body
            .as_ref()
            .is_some_and(|body| body.is_relative(&settings));
        if is_relative && let Some(Body::WallClock(whole)) = &body {
            context::require_start(whole, request.start, &settings, report);
        }
        let start = context::start(
            request.start,
            settings.start,
            is_relative,
            &calendar,
            report,
        );
        let options = context::options(&settings, body.as_ref(), &calendar, report);
        option_checks::warn_of_short_window(&settings, report);
        let (body, spelling) = body.zip(spelling)?;
        option_checks::check_dst(&body, body_span, &settings, report);
        if report.error_count() > 0 {
            return None;
        }

        let fixed_instant = canonical::as_fixed_instant(&body, start);
        let shows_start = fixed_instant.is_some();
        let is_from_clock = settings.start.is_none() && matches!(request.start, Start::Clock(_));
        let starts_when_parsed = is_relative && is_from_clock && !shows_start;
        let body_text = fixed_instant.unwrap_or(spelling.text);
        let (text, body_range) = canonical::text(zone_name.as_deref(), body_text, &settings);
        Some(Self {
            text,
            layout: TextLayout {
                body: body_range,
                shows_dialect: spelling.shows_dialect,
                shows_start,
            },
            floating: floating(&body, &settings),
            warnings: Vec::new(),
            form: FormBuf::default(),
            bytes: Shared::default(),
            known_years: body
                .operand()
                .and_then(|whole| known_years(&whole.calendars())),
            zone,
            shown_zone: None,
            provenance,
            shortcut: None,
            uneven: Box::default(),
            whole_days: None,
            from: Tick::FIRST,
            until: Tick::LAST,
            dialect: spelling.dialect,
            is_date_list: spelling.is_date_list,
            zone_name,
            options,
            is_relative,
            starts_when_parsed,
            step_limit: request.step_limit,
            start,
            body,
            body_span,
            settings,
        })
    }

    /// The same model, counted from another start.
    ///
    /// # Errors
    ///
    /// With the cause, if it has no tables from that start.
    pub fn restarted(&self, start: Milli) -> Result<Self, String> {
        // Only a message is wanted, so the text that the model's spans point into is not needed.
        let mut report = Report::new("");
        let mut restarted = self.clone();
        restarted.start =
            context::start(Start::At(start), None, true, &self.calendar(), &mut report);
        if restarted.start.is_some() && restarted.lower(&mut report).is_some() {
            review::check(&restarted, &mut report);
        }
        match report.finish().0.first() {
            Some(error) => Err(error.message().into()),
            None => Ok(restarted),
        }
    }

    /// What it stands for in a later schedule.
    #[must_use]
    pub fn meaning(&self) -> Meaning {
        let Range { start, end } = self.layout.body;
        let body_span = Span::new(start as usize, end as usize);
        let mut body = self.body.clone();
        if let Body::WallClock(whole) = &mut body {
            // A long chain of names for one schedule must not make a deep tree.
            **whole = whole.written_out().clone();
            whole.spelling = whole.is_expression().then(|| Spelling {
                dialect: self.dialect,
                text: self.text[body_span.start..body_span.end].into(),
                shows_dialect: self.layout.shows_dialect,
                is_date_list: self.is_date_list,
            });
        }
        let start = self.start.map(|start| Spanned {
            value: Moment::at(start.on_clock(Offset::UTC), Some(Offset::UTC)),
            span: Span::default(),
        });
        Meaning {
            body,
            settings: Settings {
                start,
                ..self.settings.clone()
            },
            zone: self.zone_name.clone(),
            text: self.text.clone(),
            body_span,
        }
    }

    /// Makes the tables of the model. `None` after reporting an error.
    pub(super) fn lower(&mut self, report: &mut Report<'_>) -> Option<()> {
        let Self {
            ref body,
            ref settings,
            options,
            start,
            ..
        } = *self;
        let calendar = self.calendar();
        let origin = start.unwrap_or(Milli::FIRST);
        let form = match body {
            Body::WallClock(whole) => self.lowerer(report).lower(whole, self.place())?,
            Body::Every { shortest, .. } => {
                let first = options.from.unwrap_or(origin).plus_millis(shortest.0);
                elapsed(first, shortest.0, &options)
            }
            Body::After(delay) => elapsed(origin.plus_millis(delay.0), Elapsed::ONCE, &options),
            Body::Once(moment) if !settings.dst.is_empty() => {
                let wall = moment.wall.rounded_down().get();
                FormBuf::of_form(Form::Stride {
                    stride: Stride {
                        first: wall,
                        last: wall,
                        step: 1,
                    },
                    dst: settings.dst.applied_to(Dst::ONCE),
                })
            }
            Body::Once(moment) => elapsed(
                instant_text::resolve(*moment, &calendar),
                Elapsed::ONCE,
                &options,
            ),
        };
        (self.from, self.until) = match form.form() {
            // It holds its own bounds, to the millisecond.
            Form::Elapsed(_) => (Tick::FIRST, Tick::LAST),
            _ => bounds_in_ticks(&options),
        };
        if form.is_in_utc && self.zone.is_some() {
            self.shown_zone = self.zone.take();
        }
        self.form = form;
        self.bytes = shared(self.form.take_bytes());
        self.whole_days = self
            .tables()
            .whole_days()
            .filter(|_| self.shown_zone.is_none());
        let pages = self.zone.as_ref().map(|zone| &zone.pages);
        let found = (!self.awaits_start())
            .then(|| shortcut::of(&self.tables(), pages, self.form.is_in_utc));
        let (shortcut, uneven) = found.flatten().unzip();
        (self.shortcut, self.uneven) = (shortcut, uneven.unwrap_or_default());
        Some(())
    }

    pub(super) fn lowerer<'r, 't>(&self, report: &'r mut Report<'t>) -> Lowerer<'r, 't> {
        let start_day = (self.start).map(|start| self.calendar().day_at(start.rounded_down()));
        Lowerer::new(
            start_day,
            days_within_bounds(&self.options),
            self.settings.dst,
            report,
        )
        .within(self.step_limit)
    }

    pub(super) fn place(&self) -> Place<'_> {
        Place::new(self.calendar().zone, self.start)
    }

    /// Tables that have only its zone.
    #[must_use]
    pub fn calendar(&self) -> Tables<'_> {
        zones::calendar(self.zone.as_deref().or(self.shown_zone.as_deref()))
    }

    /// The quick way through the tables, if they have one.
    #[inline(always)]
    #[must_use]
    pub fn shortcut(&self) -> Option<ShortcutRef<'_>> {
        Some(ShortcutRef {
            shortcut: self
                .shortcut
                .as_ref()
                .filter(|_| schedule_engine::HAS_SHORTCUTS)?,
            uneven: &self.uneven,
            bytes: &self.bytes,
            zone: self
                .zone
                .as_ref()
                .map(|zone| SteadyOffsets::new(&zone.pages.bytes)),
        })
    }

    /// The quick way to its dates, if it has one, with the bytes that that reads.
    #[inline(always)]
    #[must_use]
    pub fn whole_days(&self) -> Option<(WholeDays, &[u8])> {
        Some((self.whole_days?, &self.bytes))
    }

    /// The tables without what no query reads, as a constant holds them.
    #[must_use]
    pub fn trimmed_tables(&self) -> Tables<'_> {
        let tables = self.tables();
        // A start that comes later is placed in the zone, and may be before `from`.
        let from = self.options.from.filter(|_| !self.awaits_start());
        let from = from.map_or(Tick::FIRST, Milli::rounded_down);
        Tables {
            zone: tables.zone.map(|zone| zone.without_history_before(from)),
            ..tables
        }
    }

    /// The database that its zone is from.
    #[must_use]
    pub fn provenance(&self) -> Option<&Provenance> {
        self.provenance.as_deref()
    }

    /// The tables.
    #[inline(always)]
    #[must_use]
    pub fn tables(&self) -> Tables<'_> {
        Tables {
            form: self.form.form(),
            pool: Pool {
                bytes: &self.bytes,
                ..self.form.pool()
            },
            zone: self.zone.as_deref().map(ZoneBuf::view),
            from: self.from,
            until: self.until,
        }
    }

    /// The text and options.
    #[must_use]
    pub fn metadata(&self) -> Metadata<'_> {
        Metadata {
            text: &self.text,
            layout: self.layout,
            dialect: self.dialect,
            zone: self.zone_name.as_deref(),
            shown_zone: self.shown_zone.as_deref().map(ZoneBuf::view),
            options: self.options,
            tags: &self.settings.tags,
            floating: self.floating,
            known_years: self.known_years,
        }
    }

    /// Whether it is relative and its tables still need [`Tables::started`].
    #[must_use]
    pub fn awaits_start(&self) -> bool {
        self.start.is_none() && self.is_relative
    }

    /// Whether it is relative, and counts from the time of its parsing for want of another start.
    #[must_use]
    pub fn starts_when_parsed(&self) -> bool {
        self.starts_when_parsed
    }

    /// The start of a relative schedule.
    #[must_use]
    pub fn start(&self) -> Option<Milli> {
        self.start
    }

    /// The warnings, in the order of the text.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What it means, in English.
    #[must_use]
    pub fn describe(&self) -> String {
        let start = self.start.map(|start| {
            let offset = self.calendar().offset_at(start.rounded_down());
            Moment::at(start.on_clock(offset).clamped(), None)
        });
        describe(&self.body, &self.settings, self.zone_name.as_deref(), start)
    }

    /// The bytes that its tables take in firmware.
    #[must_use]
    pub fn size_in_bytes(&self) -> usize {
        analysis::size_in_bytes(&self.trimmed_tables())
    }
}

fn elapsed(first: Milli, step: i64, options: &OptionValues) -> FormBuf {
    let from = options.from.unwrap_or(Milli::FIRST);
    let until = options.until.unwrap_or(Milli::LAST);
    FormBuf::of_form(Form::Elapsed(Elapsed {
        first,
        step,
        from,
        until,
    }))
}

/// The first and last whole second that the options allow.
fn bounds_in_ticks(options: &OptionValues) -> (Tick, Tick) {
    let from = options.from.map_or(Tick::FIRST, Milli::rounded_up);
    let until = options.until.map_or(Tick::LAST, Milli::rounded_down);
    (from.clamp(Tick::FIRST, Tick::END), until.min(Tick::LAST))
}

/// The days that the options can allow, in whatever zone the schedule is read.
fn days_within_bounds(options: &OptionValues) -> Range {
    let day = |instant: Milli| {
        instant
            .rounded_down()
            .on_clock(Offset::UTC)
            .clamped()
            .split()
            .day
    };
    Range {
        start: options.from.map_or(0, |from| day(from).saturating_sub(2)),
        end: options.until.map_or(LAST_DAY, day) + 3,
    }
}

fn floating(body: &Body, settings: &Settings) -> Floating {
    let is_floating =
        |bound: Option<Spanned<Moment>>| bound.is_some_and(|bound| bound.value.offset.is_none());
    Floating {
        from: is_floating(settings.from),
        until: is_floating(settings.until),
        once: matches!(body, Body::Once(Moment { offset: None, .. })) && settings.dst.is_empty(),
    }
}
