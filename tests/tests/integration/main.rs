//! The library through its public interface. One binary, so that it links once.

mod build_helper;
mod combined_descriptions;
mod combining;
mod cron_forms;
mod defining;
mod descriptions;
mod diagnostics;
mod documentation;
mod equivalence;
mod icalendar;
mod leaps;
mod limits;
mod macro_forms;
mod proposals;
mod proposals_beyond_cron;
mod queries;
mod real_lines;
mod scheduler;
mod serialization;
mod spans;
mod standalone_text;
mod systemd;
mod table_edges;
mod triggers;
mod zones;
