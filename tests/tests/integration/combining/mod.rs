//! Combined schedules: what they mean, their mistakes and their names.

mod meaning;
mod mistakes;
mod names;
mod never_during;
mod zones;
