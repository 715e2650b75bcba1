//! Operands and the operators between them, at one level of brackets.

use alloc::boxed::Box;
use alloc::vec;

use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, Movement, Operand};

use super::mistakes::bracketed;
use crate::outline::Operator;

/// An operator with what follows it.
pub(super) struct Link {
    pub operator: Operator,
    /// Of the operator's word.
    pub span: Span,
    pub end: usize,
    pub argument: Argument,
}

pub(super) enum Argument {
    Operand(Operand),
    Movement(Movement),
}

impl Link {
    /// The operand that it ends with, if it ends with one.
    fn last_operand(&self) -> Option<&Operand> {
        match &self.argument {
            Argument::Operand(operand) => Some(operand),
            Argument::Movement(movement) => movement.target(),
        }
    }
}

/// Whether `later` can follow `earlier` with no brackets.
fn can_follow(earlier: Operator, later: Operator) -> bool {
    use Operator::{And, Except, Or};
    matches!(
        (earlier, later),
        (Or, Or) | (And, And) | (Or | And | Except, Except)
    )
}

/// Reports the first two operators that need brackets between them.
pub(super) fn check_order(start: usize, links: &[Link], report: &mut Report<'_>) {
    let clashes = |pair: &[Link]| !can_follow(pair[0].operator, pair[1].operator);
    let Some(index) = links.windows(2).position(clashes) else {
        return;
    };
    let (earlier, later) = (&links[index], &links[index + 1]);
    let (first, second) = (earlier.operator.word(), later.operator.word());
    let message = format_args!("`{second}` cannot follow `{first}` without brackets");
    let lead = "put brackets around the part that comes first";
    let error = report
        .error(code::OPERATOR, later.span, message)
        .related([earlier.span])
        .offer(lead, bracketed(Span::new(start, earlier.end)));
    if let Some(between) = earlier.last_operand() {
        let is_alike = |link: &&Link| link.operator == later.operator;
        let repeated = links[index + 2..].iter().take_while(is_alike).last();
        let last = repeated.filter(|_| can_follow(later.operator, later.operator));
        error.label("this can be read in two ways").offer(
            lead,
            bracketed(Span::new(between.span.start, last.unwrap_or(later).end)),
        );
    }
}

/// Applies the links to `first`, from left to right.
pub(super) fn join(mut operand: Operand, links: impl IntoIterator<Item = Link>) -> Operand {
    let mut previous = None;
    for link in links {
        let span = Span::new(operand.span.start, link.end);
        let kind = applied(operand, link.operator, link.argument, previous);
        operand = Operand::new(span, kind);
        previous = Some(link.operator);
    }
    operand
}

/// `previous` is the operator that made `left`, unless that was inside brackets.
fn applied(
    mut left: Operand,
    operator: Operator,
    argument: Argument,
    previous: Option<Operator>,
) -> Combination {
    let right = match argument {
        Argument::Operand(right) => right,
        Argument::Movement(movement) => return Combination::Moved(Box::new(left), movement),
    };
    match (&mut left.kind, operator) {
        (
            Combination::Or(list)
            | Combination::And(list)
            | Combination::Except { removed: list, .. },
            _,
        ) if previous == Some(operator) => {
            list.push(right);
            left.kind
        }
        (_, Operator::Or) => Combination::Or(vec![left, right]),
        (_, Operator::And) => Combination::And(vec![left, right]),
        _ => Combination::Except {
            kept: Box::new(left),
            removed: vec![right],
            follows_bare_chain: previous.is_some(),
        },
    }
}
