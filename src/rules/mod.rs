//! The engine. It has no I/O, clock, wording or floats: findings are enums with figures and articles.

pub mod allocate;
pub mod amount;
pub mod attendance;
pub mod ballot;
pub mod checks;
pub mod citation;
pub mod count;
pub(crate) mod defect;
pub mod election;
pub mod holder;
pub mod invalid;
pub mod judge;
pub mod limits;
pub mod meeting;
pub mod notice;
pub mod online;
pub(crate) mod order;
mod participation;
pub mod plan;
pub mod presets;
pub mod quantity;
pub mod register;
pub mod rulebook;
pub mod settings;
pub mod sheet;
mod source;
