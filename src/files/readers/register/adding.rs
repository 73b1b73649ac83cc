//! Adding a second file to a register, as when restricted and unrestricted shares come apart.

use crate::both;
use crate::rules::holder::Holder;
use crate::rules::quantity::grouped;
use crate::rules::register::Register;
use crate::text::{Both, first_few, search};

/// The register's holders with `more` added, and what must be confirmed about that.
pub(crate) fn add_to(register: &Register, more: Vec<Holder>) -> Result<(Vec<Holder>, Vec<Both>), Both> {
    let (mut holders, mut renamed) = (register.holders().to_vec(), Vec::new());
    let (offered, mut in_both, mut same) = (more.len(), 0_usize, 0_usize);
    for holder in more {
        let Some(at) = holder.ids().find_map(|id| register.find(id)) else {
            holders.push(holder);
            continue;
        };
        let (known, Holder { id, name, .. }) = (&mut holders[at], &holder);
        if let Some(other) = holder.ids().filter_map(|id| register.find(id)).find(|&other| other != at) {
            return Err(both!(
                "{name}（{id}）的账户在现有名册上分属 {} 和 {} 两名股东。",
                "The accounts of {name} ({id}) belong to two holders on the register, {} and {}.",
                known.id,
                register.holders()[other].id
            ));
        }
        if !search::is_same(&known.name, name) {
            renamed.push(both!(
                "{id} 在名册上叫“{}”，在追加的文件里叫“{name}”，按同一股东合并。",
                "{id} is “{}” on the register and “{name}” in the added file. They are merged.",
                known.name
            ));
        }
        let new_ids: Vec<_> = holder.ids().filter(|id| register.find(id).is_none()).cloned().collect();
        (in_both, same) =
            (in_both + 1, same + usize::from(known.shares == holder.shares && new_ids.is_empty()));
        known.shares += holder.shares;
        known.accounts.extend(new_ids);
    }
    if same == offered {
        return Err(both!(
            "这个文件里的股东和持股都已在名册上，再追加会使持股加倍。",
            "Every holder in this file is on the register with the same shares. Adding it would double them."
        ));
    }
    let summed = both!(
        "有 {} 名股东两边都有，其持股相加。",
        "Holders who are in both have their shares added up: {}.",
        grouped(in_both as u64)
    );
    Ok((holders, (in_both > 0).then_some(summed).into_iter().chain(first_few(renamed, 10)).collect()))
}
