//! The products of a list of groups.

use alloc::vec::Vec;

use schedule_model::Group;
use schedule_model::budget::TooIntricate;

use crate::days::evaluator::DayEvaluator;
use crate::products::product::{Aspect, Product};
use crate::products::time_list;
use crate::times::time_set::TimeSet;

/// What working out the times of a group, or one clause about its days, costs in a budget.
const CLAUSE_COST: usize = 5000;

/// Some groups, sorted by whether they fire.
pub(crate) struct Sorted<'g> {
    /// Those of the groups that fire.
    pub products: Vec<Product>,
    pub dead: Vec<&'g Group>,
}

pub(crate) fn lower<'g>(
    groups: &'g [Group],
    aspect: Aspect,
    evaluator: &mut DayEvaluator,
) -> Result<Sorted<'g>, TooIntricate> {
    let mut products = Vec::with_capacity(groups.len());
    let mut dead = Vec::new();
    for group in groups {
        let count_before = products.len();
        evaluator
            .budget
            .spend_if_strict(CLAUSE_COST * (1 + group.days.len()))?;
        let days = evaluator.all_of(group.days.iter().map(|clause| &clause.value))?;
        if !group.clock.fields().contains(&0) && !evaluator.is_empty(&days)? {
            let dst = group.dst;
            match &group.times {
                Some(list) => {
                    products.extend(time_list::products(list, &days, dst, aspect, evaluator)?);
                }
                None => {
                    let times = TimeSet::Clock(aspect.clock(group));
                    products.push(Product { days, times, dst });
                }
            }
        }
        if products.len() == count_before {
            dead.push(group);
        }
    }
    Ok(Sorted { products, dead })
}
