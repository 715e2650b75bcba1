//! Combined schedules: `0 9 * * MON-FRI except us_holidays`.
//!
//! `grammar` reads the operators and brackets, and `chain` joins the operands. `reader` reads each
//! expression, and puts the model of each name in its place. `print` writes the canonical text.

mod arguments;
mod chain;
mod conditions;
mod definitions;
mod elapsed;
mod grammar;
mod limits;
mod mistakes;
mod naming;
mod print;
mod reader;
mod scope;
mod zones;

pub(super) use self::naming::{check_definitions, is_lone_name, is_prose};
pub(super) use self::print::print;
pub(super) use self::reader::{parse, parse_operand};
