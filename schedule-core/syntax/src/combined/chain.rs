//! Operands and the operators between them, at one level of brackets.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec;

use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, Movement, Operand};

use super::mistakes::bracketed;
use super::token::Operator;

/// An operand with its canonical text.
pub(super) struct Part {
    pub operand: Operand,
    pub text: String,
    /// Whether the text needs brackets to stand as an operand.
    pub needs_brackets: bool,
}

impl Part {
    pub fn new(span: Span, kind: Combination, text: String) -> Self {
        Self {
            operand: Operand { span, kind },
            text,
            needs_brackets: false,
        }
    }

    /// Stands in for one that has been reported as wrong, so that the rest can be read.
    pub fn faulty(span: Span) -> Self {
        Self::new(span, Combination::Groups(vec![]), String::new())
    }

    /// The same part, ready to stand beside an operator.
    pub fn enclosed(self) -> Self {
        if !self.needs_brackets {
            return self;
        }
        Self::new(
            self.operand.span,
            self.operand.kind,
            format!("[{}]", self.text),
        )
    }
}

/// An operator with what follows it.
pub(super) struct Link {
    pub operator: Operator,
    /// Of the operator's word.
    pub span: Span,
    pub end: usize,
    pub argument: Argument,
    /// The canonical text of the argument.
    pub text: String,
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
pub(super) fn join(first: Part, links: impl IntoIterator<Item = Link>) -> Part {
    let Part {
        mut operand,
        mut text,
        ..
    } = first.enclosed();
    let mut previous = None;
    for link in links {
        let span = Span::new(operand.span.start, link.end);
        let continues = previous == Some(link.operator);
        let kind = applied(operand, link.operator, link.argument, continues);
        operand = Operand { span, kind };
        text.extend([" ", link.operator.word(), " ", &link.text]);
        previous = Some(link.operator);
    }
    Part {
        operand,
        text,
        needs_brackets: true,
    }
}

/// `continues` says that `left` was made by the same operator, and not inside brackets.
fn applied(
    mut left: Operand,
    operator: Operator,
    argument: Argument,
    continues: bool,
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
        ) if continues => {
            list.push(right);
            left.kind
        }
        (_, Operator::Or) => Combination::Or(vec![left, right]),
        (_, Operator::And) => Combination::And(vec![left, right]),
        _ => Combination::Except {
            kept: Box::new(left),
            removed: vec![right],
        },
    }
}
