//! The library through its public interface. One binary, so that it links once.

mod build_helper;
mod descriptions;
mod diagnostics;
mod documentation;
mod equivalence;
mod limits;
mod macro_forms;
mod queries;
mod scheduler;
mod serialization;
mod table_edges;
mod triggers;
mod zones;
