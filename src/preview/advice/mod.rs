//! What a forecast means for one bloc, and what that bloc or its opponent could do instead.

pub mod answer;
#[cfg(not(target_arch = "wasm32"))]
pub mod command;
pub mod doubts;
pub mod offers;
pub mod risks;
pub mod seating;
pub mod turning;
