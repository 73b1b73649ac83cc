//! Who is in each bloc, with their holdings as the meeting has them now.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Setting;
use crate::both;
use crate::preview::member::{Member, read_holding};
use crate::preview::model::bloc::{Bloc, Holders};
use crate::preview::model::plan::Means;
use crate::preview::model::scenario::Scenario;
use crate::preview::scaling::read_turnout;
use crate::rules::attendance::is_small;
use crate::rules::holder::Holding;
use crate::rules::quantity::Shares;
use crate::text::{Both, invalid};

/// A bloc of more members than this is counted as a crowd, and gets no instructions.
pub const MOST_INSTRUCTED: usize = 200;

/// One ballot's worth of a bloc: a member, or all those of a crowd whom the count treats alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Caster {
    pub name: String,
    pub account: String,
    pub holding: Holding,
    pub nominee: bool,
    pub minority: bool,
    /// The questions on which the meeting recuses them.
    pub recused: Vec<usize>,
    /// The shares were typed, and are not a register's.
    pub is_typed: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Electorate {
    pub casters: Vec<Caster>,
    /// Its casters are sums of many holders' ballots.
    pub is_crowd: bool,
    /// The places of the members who are no longer on the register, or are in another bloc already.
    pub gone: Vec<usize>,
}

impl Electorate {
    pub fn holding(&self) -> Holding {
        let mut sum = Holding::default();
        self.casters.iter().for_each(|caster| sum += caster.holding);
        sum
    }

    /// `bloc` is the one that this was drawn up for, though its turnout may have changed since.
    pub fn means(&self, bloc: &Bloc) -> Result<Means, Both> {
        Ok(Means {
            holdings: self.casters.iter().map(|caster| caster.holding).collect(),
            turnout: read_turnout(&bloc.turnout)?,
            is_typed: matches!(bloc.holders, Holders::Typed { .. }),
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Roster {
    /// For each bloc, or why its shares cannot be read.
    pub blocs: Vec<Result<Electorate, Both>>,
    /// The company's shares, or the blocs' where those are more.
    pub total: Shares,
    pub without_vote: Shares,
    /// How far the shares that were typed go beyond the company's.
    pub excess: Shares,
}

/// All that a roster depends on, of a bloc.
pub type Membership = (Holders, bool);

pub fn memberships(scenario: &Scenario) -> Vec<Membership> {
    scenario.blocs.iter().map(|bloc| (bloc.holders.clone(), bloc.many)).collect()
}

impl Setting {
    /// Shares that are typed for a bloc or a member are taken out of the rest's.
    pub fn roster(&self, blocs: &[Membership]) -> Roster {
        let mut is_taken = vec![false; self.register.holders().len()];
        let mut electorates =
            Vec::from_iter(blocs.iter().map(|(holders, _)| self.electorate(holders, &mut is_taken)));
        let casters = electorates.iter().flatten().flat_map(|electorate| &electorate.casters);
        let typed = casters.filter(|caster| caster.is_typed).map(|caster| caster.holding.shares).sum();
        let (rest, beyond) = self.rest(&is_taken, typed);
        let total = self.total + beyond;
        let mut rest = Some(rest);
        for (electorate, (holders, many)) in electorates.iter_mut().zip(blocs) {
            let Ok(electorate) = electorate else { continue };
            if *holders == Holders::Rest {
                electorate.casters = rest.take().unwrap_or_default();
            }
            let stated = if let Holders::Typed { minority, .. } = holders {
                minority.or(many.then_some(true))
            } else {
                None
            };
            for caster in electorate.casters.iter_mut().filter(|caster| caster.is_typed) {
                caster.minority = stated.unwrap_or(is_small(caster.holding.shares, total));
            }
            electorate.is_crowd =
                *many || *holders == Holders::Rest || electorate.casters.len() > MOST_INSTRUCTED;
            if electorate.is_crowd {
                electorate.casters = lots(std::mem::take(&mut electorate.casters));
            }
        }
        let excess = if self.total.is_zero() { Shares::ZERO } else { beyond };
        Roster { blocs: electorates, total, without_vote: self.without_vote, excess }
    }

    fn electorate(&self, holders: &Holders, is_taken: &mut [bool]) -> Result<Electorate, Both> {
        let mut electorate = Electorate::default();
        match holders {
            Holders::Rest => {}
            Holders::Typed { shares, special, .. } => {
                // A bloc that has only a name so far holds nothing, and holds nothing up.
                let shares = if shares.trim().is_empty() { "0" } else { shares };
                let holding = read_holding(shares, special)?;
                electorate.casters.push(Caster { holding, is_typed: true, ..Caster::default() });
            }
            Holders::Listed(members) => {
                let mut held = Holding::default();
                for (place, member) in members.iter().enumerate().filter(|(_, member)| !member.is_blank()) {
                    let here = || both!("第 {} 位成员 {}", "member {} {}", place + 1, member.name.trim());
                    let Some(caster) =
                        self.caster(member, is_taken).map_err(|problem| problem.at(&here()))?
                    else {
                        electorate.gone.push(place);
                        continue;
                    };
                    held += caster.holding;
                    held.check().map_err(|cause| Both::of(|lang| invalid::cause(lang, &cause)))?;
                    electorate.casters.push(caster);
                }
            }
        }
        Ok(electorate)
    }

    /// None for a member who is gone.
    fn caster(&self, member: &Member, is_taken: &mut [bool]) -> Result<Option<Caster>, Both> {
        let account = member.account.trim();
        if let Some(at) = self.register.find(account) {
            let holder = &self.register.holders()[at];
            let caster = Caster {
                name: holder.name.to_string(),
                account: holder.id.to_string(),
                ..self.registered(at)
            };
            return Ok((!std::mem::replace(&mut is_taken[at], true)).then_some(caster));
        }
        if !account.is_empty()
            && (self.is_authoritative || member.shares.trim().is_empty() && !is_taken.is_empty())
        {
            return Ok(None);
        }
        Ok(Some(Caster {
            name: member.name.trim().to_owned(),
            account: account.to_owned(),
            holding: member.holding()?,
            nominee: member.nominee,
            is_typed: true,
            ..Caster::default()
        }))
    }

    /// The holder at this place in the register, without their name.
    fn registered(&self, at: usize) -> Caster {
        let holder = &self.register.holders()[at];
        let holding = self.register.taking_part(holder);
        Caster {
            holding: Holding { special: holding.special, ..Holding::ordinary(holding.voting()) },
            nominee: holder.nominee,
            minority: self.minority[at],
            recused: self.recusals[at].clone(),
            ..Caster::default()
        }
    }

    /// The holders in no bloc, less `typed` shares, and how many of those they could not give.
    fn rest(&self, is_taken: &[bool], mut typed: Shares) -> (Vec<Caster>, Shares) {
        let unlisted =
            Caster { holding: Holding::ordinary(self.unlisted), minority: true, ..Caster::default() };
        let free = (0..is_taken.len()).filter(|&at| !is_taken[at]).map(|at| self.registered(at));
        let mut rest = lots(free.chain([unlisted]));
        for lot in &mut rest {
            let taken = typed.min(lot.holding.shares);
            typed = typed - taken;
            lot.holding.shares = lot.holding.shares - taken;
            lot.holding.special = lot.holding.special.min(lot.holding.shares);
        }
        (rest, typed)
    }
}

/// Adds up the holders whom the count treats alike. Minority investors who are recused on nothing come first.
fn lots(casters: impl IntoIterator<Item = Caster>) -> Vec<Caster> {
    let mut lots = BTreeMap::<(bool, Vec<usize>), Holding>::new();
    for caster in casters {
        *lots.entry((!caster.minority, caster.recused)).or_default() += caster.holding;
    }
    let lot = |((is_large, recused), holding): ((bool, Vec<usize>), Holding)| Caster {
        holding,
        nominee: true,
        minority: !is_large,
        recused,
        ..Caster::default()
    };
    lots.into_iter().map(lot).collect()
}
