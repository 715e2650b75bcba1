//! Reading the arithmetic inside `nth`.

use alloc::format;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use super::formula::{Comparison, Formula, Relation};
use super::tree::{Node, Shape};

pub(super) fn is_integer(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads `eq` or `gt`. Anything else is compared with `n`.
pub(super) fn comparison(node: &Node<'_>, report: &mut Report<'_>) -> Option<Comparison> {
    let name = node.name().unwrap_or_default();
    let relation = match name.to_ascii_lowercase().as_str() {
        "eq" => Relation::Equal,
        "gt" => Relation::Greater,
        _ => {
            return Some(Comparison {
                left: Formula::N,
                relation: Relation::Equal,
                right: formula(node, report)?,
            });
        }
    };
    let [left, right] = two_operands(node, name, report)?;
    Some(Comparison {
        left,
        relation,
        right,
    })
}

fn formula(node: &Node<'_>, report: &mut Report<'_>) -> Option<Formula> {
    if let Shape::Atom(word) = node.shape {
        return atom(word, node.span, report);
    }
    let name = node.name().unwrap_or_default();
    match name.to_ascii_lowercase().as_str() {
        "sum" | "+" => sum(node, name, report),
        "mod" => modulo(node, name, report),
        _ => {
            report_unknown_function(node, name, report);
            None
        }
    }
}

fn sum(node: &Node<'_>, name: &str, report: &mut Report<'_>) -> Option<Formula> {
    if node.operands().is_empty() {
        let message = format_args!("`{name}` takes one or more operands");
        report.error(code::SYNTAX, node.span, message);
        return None;
    }
    // Reading goes on past a faulty term, so that each is reported.
    let mut terms = Vec::new();
    for operand in node.operands() {
        terms.extend(formula(operand, report));
    }
    if terms.len() < node.operands().len() {
        return None;
    }
    Some(Formula::sum(terms))
}

fn modulo(node: &Node<'_>, name: &str, report: &mut Report<'_>) -> Option<Formula> {
    let [dividend, divisor] = two_operands(node, name, report)?;
    if divisor == Formula::Number(0) {
        let divisor_span = node.operands()[1].span;
        report
            .error(code::ARITHMETIC, divisor_span, "`mod` by zero")
            .label("this is always 0");
        return None;
    }
    Some(dividend.modulo(divisor))
}

fn two_operands(node: &Node<'_>, name: &str, report: &mut Report<'_>) -> Option<[Formula; 2]> {
    let [left, right] = node.operands() else {
        let count = node.operands().len();
        let message = format_args!("`{name}` takes two operands, not {count}");
        report.error(code::SYNTAX, node.span, message);
        return None;
    };
    // Both are read before either fails, so that each is reported.
    let left = formula(left, report);
    let right = formula(right, report);
    Some([left?, right?])
}

fn atom(word: &str, span: Span, report: &mut Report<'_>) -> Option<Formula> {
    if word.eq_ignore_ascii_case("n") {
        return Some(Formula::N);
    }
    if !is_integer(word) {
        let message = format_args!("`{word}` is not a number");
        report
            .error(code::UNKNOWN_NAME, span, message)
            .label("expected `n` or a whole number")
            .suggest(number_meant(word));
        return None;
    }
    let Ok(number) = word.parse::<i64>() else {
        report
            .error(code::ARITHMETIC, span, format_args!("{word} is too large"))
            .label("numbers must fit in 64 bits");
        return None;
    };
    Some(Formula::Number(number.into()))
}

/// The number or `n` in `2nd` or `n,`.
fn number_meant(word: &str) -> Option<&str> {
    let bare = ["st", "nd", "rd", "th", ","]
        .into_iter()
        .find_map(|suffix| word.strip_suffix(suffix))?;
    (is_integer(bare) || bare == "n").then_some(bare)
}

/// Another comparison of two operands in terms of `gt`.
fn as_greater(node: &Node<'_>, name: &str, report: &Report<'_>) -> Option<Fix> {
    let [left, right] = node.operands() else {
        return None;
    };
    let (left, right) = (report.text(left.span), report.text(right.span));
    let operands = match name {
        "lt" | "<" => format!("{right} {left}"),
        "le" | "lte" | "leq" | "<=" => format!("(sum {right} 1) {left}"),
        "ge" | "gte" | "geq" | ">=" => format!("(sum {left} 1) {right}"),
        _ => return None,
    };
    Some(Fix::replace(node.span, format_args!("(gt {operands})")))
}

fn report_unknown_function(node: &Node<'_>, written: &str, report: &mut Report<'_>) {
    let name = written.to_ascii_lowercase();
    let comparison = as_greater(node, &name, report);
    let message = format_args!("`{written}` does not give a number");
    let error = report.error(code::UNKNOWN_NAME, node.head_span(), message);
    error.label("expected sum or mod");
    if let Some(fix) = comparison {
        error.propose("the only comparisons are 'eq' and 'gt'", fix);
        return;
    }
    match name.as_str() {
        "eq" | "gt" => error.help("a comparison stands directly inside 'nth'"),
        "and" | "or" | "not" => {
            error.help(format_args!("'{name}' goes around 'nth', not inside it"))
        }
        "ne" | "neq" | "!=" => error.help("compare with 'eq', and put 'not' around the 'nth'"),
        "sub" | "-" => error.help("to subtract, use 'sum' with a negative number"),
        "=" | "==" | "equal" | "equals" => error.suggest(Some("eq")),
        ">" => error.suggest(Some("gt")),
        "%" | "modulo" => error.suggest(Some("mod")),
        "add" | "plus" => error.suggest(Some("sum")),
        // One slip from `eq` or `gt` is as likely another comparison.
        _ => error.suggest(nearest(&name, ["sum", "mod"])),
    };
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cursor::Cursor;
    use crate::guira::tree;

    /// The comparison, or how many errors it has.
    fn read(text: &str) -> Result<Comparison, usize> {
        let mut report = Report::new(text);
        let node = tree::parse(Cursor::new(text), &mut report).unwrap();
        comparison(&node, &mut report).ok_or(report.error_count())
    }

    #[test]
    fn a_bare_formula_is_worked_out_and_compared_with_n() {
        let expected = Comparison {
            left: Formula::N,
            relation: Relation::Equal,
            right: Formula::Number(12),
        };
        assert_eq!(read("(sum 10 (mod -1 3))"), Ok(expected));
    }

    #[test]
    fn each_faulty_operand_is_reported() {
        assert_eq!(read("(mod n (sum 1 -1))"), Err(1));
        assert_eq!(read("(gt x (sum y 1 9223372036854775808))"), Err(3));
    }
}
