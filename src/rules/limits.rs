//! The sizes that the engine accepts. They are chosen so that no sum can leave 64 bits.

/// Most shares in a company or a holding.
pub const MAX_SHARES: u64 = 100_000_000_000_000;
/// Largest amount that can be written against one candidate.
pub const MAX_AMOUNT: u64 = 100_000_000_000_000_000;
pub const MAX_SEATS: u64 = 99;
pub const MAX_SPECIAL_MULTIPLE: u64 = 10;
pub const MAX_CANDIDATES: usize = 150;
pub const MAX_GROUPS: usize = 20;
pub const MAX_BODY_SIZE: u64 = 999;
pub const MAX_ROUNDS: u32 = 99;
pub const MAX_HOLDERS: usize = 5_000_000;
pub const MAX_BALLOTS: usize = 10_000_000;

// The largest entitlement can be written down, and the fullest ballot can be added up.
const _: () = assert!(MAX_SHARES * MAX_SPECIAL_MULTIPLE * MAX_SEATS <= MAX_AMOUNT);
const _: () = assert!(MAX_AMOUNT.checked_mul(MAX_CANDIDATES as u64).is_some());
