//! The holders present, in the order of their first ballots, so that a tally reads memory in sequence.

use crate::rules::attendance::Presence;
use crate::rules::holder::Holding;
use crate::rules::register::Register;

/// What a tally needs to know of a holder.
#[derive(Debug)]
pub(in crate::rules) struct Voter {
    /// The index on the register.
    pub holder: usize,
    pub holding: Holding,
    pub nominee: bool,
    pub minority: bool,
}

#[derive(Debug)]
pub(in crate::rules) struct Voters {
    /// Those with no ballot come last.
    pub all: Vec<Voter>,
    /// The index in `all` of each ballot's holder.
    pub of_ballot: Vec<usize>,
}

impl Voters {
    /// `casting` gives each ballot's holder. It, `presence` and `minority` go by the register's order.
    pub fn gather(
        register: &Register,
        casting: impl Iterator<Item = usize>,
        presence: &[Presence],
        minority: &[bool],
    ) -> Self {
        const UNSEEN: usize = usize::MAX;
        let (mut places, mut holders) = (vec![UNSEEN; presence.len()], Vec::new());
        let mut place = |holder: usize| {
            if places[holder] == UNSEEN {
                places[holder] = holders.len();
                holders.push(holder);
            }
            places[holder]
        };
        let of_ballot = casting.map(&mut place).collect();
        (0..presence.len()).filter(|&at| presence[at] != Presence::Absent).for_each(|at| _ = place(at));
        let voter = |at: usize| {
            let holder = &register.holders()[at];
            Voter {
                holder: at,
                holding: register.taking_part(holder),
                nominee: holder.nominee,
                minority: minority[at],
            }
        };
        Self { all: holders.into_iter().map(voter).collect(), of_ballot }
    }

    pub fn who_cast(&self, ballot: usize) -> &Voter {
        &self.all[self.of_ballot[ballot]]
    }
}
