//! The arrays that a schedule's groups point into.
//!
//! Groups hold indices, not references, so one layout serves both `'static`
//! constants and vectors that a parsed schedule owns.

use crate::{Days, Index, Piece, Range, Run, Series, Slice};

/// Everything of variable size in a schedule's groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pool<'a> {
    /// The bitmaps of [`Days::Calendar`] and [`Days::Listing`].
    pub bytes: &'a [u8],
    /// The operands of compound [`Days`].
    pub rules: &'a [Days],
    /// The pieces of every series.
    pub pieces: &'a [Piece],
    /// The ranges of every piece.
    pub ranges: &'a [Range],
    /// The runs of [`Times::Runs`](crate::Times::Runs).
    pub runs: &'a [Run],
    /// The shortcut through a long list of groups.
    pub index: Index<'a>,
    /// The day that [`Days::Started`] and [`Days::Ranked`] count from.
    pub start_day: u32,
}

impl<'a> Pool<'a> {
    /// The pool of a schedule that needs none.
    pub const EMPTY: Self = Self {
        bytes: &[],
        rules: &[],
        pieces: &[],
        ranges: &[],
        runs: &[],
        index: Index::EMPTY,
        start_day: 0,
    };

    #[inline(always)]
    pub(crate) const fn series(&self, pieces: Slice) -> Series<'a> {
        Series {
            pieces: pieces.of(self.pieces),
            ranges: self.ranges,
        }
    }
}
