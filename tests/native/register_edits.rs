//! A register that is edited finds its holders as one built afresh would.

use leiji::rules::holder::Holder;
use leiji::rules::quantity::Shares;
use leiji::rules::register::Register;
use proptest::prelude::*;

use crate::dice::seeded;

const IDS: [&str; 9] = ["A", "B", "C", "D", "E", "F", "G", "H", " "];

fn holder() -> impl Strategy<Value = Holder> {
    let id = || prop::sample::select(&IDS[..]).prop_map(Into::into);
    (id(), prop::collection::vec(id(), 0..2), 0_u64..9).prop_map(|(id, accounts, shares)| Holder {
        id,
        accounts,
        shares: Shares(shares),
        restricted: Shares(1),
        ..Holder::default()
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn edits_agree_with_a_fresh_register(edits in prop::collection::vec((0..4, 0_usize..8, holder()), 1..30)) {
        let mut register = Register::default();
        for (kind, at, holder) in edits {
            let before = register.holders().to_vec();
            let (mut wanted, at) = (before.clone(), at % (before.len() + 1));
            let taken = match kind {
                0 if at < wanted.len() => register.remove(at) == wanted.remove(at),
                1 if at < wanted.len() => {
                    wanted[at] = holder.clone();
                    register.replace(at, holder).is_ok_and(|old| old == before[at])
                }
                _ => {
                    wanted.insert(at, holder.clone());
                    register.insert(at, holder).is_ok()
                }
            };
            let fresh = Register::new(wanted);
            prop_assert_eq!(taken, fresh.is_ok());
            let fresh = fresh.or_else(|_| Register::new(before)).unwrap();
            for id in IDS {
                let listed = fresh.holders().iter().find(|it| it.ids().any(|it| it == id));
                prop_assert_eq!(register.get(id), listed);
            }
            prop_assert_eq!(register.clone().into_holders(), fresh.holders());
        }
    }
}
