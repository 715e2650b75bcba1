//! How the systems that use cron's fields differ.

use schedule_engine::Dialect;

use super::field_kind::{FieldKind, SPRING_WEEKDAY, WEEKDAY, WEEKDAY_FROM_1};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    Standard,
    Quartz,
    Spring,
    Aws,
}

impl Variant {
    pub fn of(dialect: Dialect) -> Option<Self> {
        match dialect {
            Dialect::Cron => Some(Self::Standard),
            Dialect::Quartz => Some(Self::Quartz),
            Dialect::Spring => Some(Self::Spring),
            Dialect::Aws => Some(Self::Aws),
            _ => None,
        }
    }

    pub(super) fn weekday(self) -> &'static FieldKind {
        match self {
            Self::Standard => &WEEKDAY,
            Self::Spring => &SPRING_WEEKDAY,
            Self::Quartz | Self::Aws => &WEEKDAY_FROM_1,
        }
    }

    /// Whether it has `/5`, `?/2`, `LW-2`, and `L` alone as a weekday. AWS's fields are Quartz's.
    pub(super) fn has_quartz_forms(self) -> bool {
        matches!(self, Self::Quartz | Self::Aws)
    }

    /// The numbers of fields that it takes.
    pub(super) fn field_counts(self) -> &'static [usize] {
        match self {
            Self::Standard => &[5, 6],
            Self::Quartz => &[6, 7],
            Self::Spring | Self::Aws => &[6],
        }
    }

    pub(super) fn layout(self) -> &'static str {
        match self {
            Self::Standard => "[second] minute hour day month weekday",
            Self::Quartz => "second minute hour day month weekday [year]",
            Self::Spring => "second minute hour day month weekday",
            Self::Aws => "minute hour day month weekday year",
        }
    }
}
