//! A bloc's members: typed row by row, or pasted from a spreadsheet.

use std::sync::Arc;

use leptos::html::Input;
use leptos::prelude::*;
use web_sys::ClipboardEvent;

use crate::both;
use crate::preview::member::Member;
use crate::preview::model::bloc::Holders;
use crate::preview::pasting::{is_one_cell, paste_members};
use crate::preview::setting::roster::MOST_INSTRUCTED;
use crate::text::Both;
use crate::web::browser;
use crate::web::desk::preview::state::{State, Typing};
use crate::web::lang::{t, text};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Checkbox, TextField};
use crate::web::widgets::rows::RowButton;
use crate::web::widgets::text::{Button, Paragraph};

fn change(state: State, at: usize, typing: Option<Typing>, change: impl FnOnce(&mut Vec<Member>)) {
    state.change_bloc(at, typing, |bloc| {
        let mut members = bloc.members().to_vec();
        change(&mut members);
        bloc.holders = match (&bloc.holders, &mut members[..]) {
            // The first member starts with the shares that were typed for the whole bloc.
            (Holders::Typed { shares, special, .. }, [first]) if first.is_blank() => {
                Holders::Listed(Arc::new(vec![Member {
                    shares: shares.clone(),
                    special: special.clone(),
                    ..Member::default()
                }]))
            }
            _ => Holders::Listed(Arc::new(members)),
        };
    });
}

#[component]
pub fn Members(at: usize) -> impl IntoView {
    let state = expect_context::<State>();
    let report = state.report;
    let bloc = state.bloc(at);
    let members = Memo::new(move |_| {
        bloc.read().iter().flat_map(|bloc| bloc.members()).take(MOST_INSTRUCTED).cloned().collect::<Vec<_>>()
    });
    let all = move || bloc.read().as_ref().map_or(0, |bloc| bloc.members().len());
    let is_adding = StoredValue::new(false);
    let add = move || {
        is_adding.set_value(true);
        change(state, at, None, |members| members.push(Member::default()));
    };
    let paste = move |event: ClipboardEvent| {
        let text = event.clipboard_data().and_then(|it| it.get_data("text/plain").ok());
        let Some(text) = text.filter(|text| !is_one_cell(text)) else { return };
        event.prevent_default();
        match paste_members(&text) {
            Ok((pasted, mut notes)) => {
                let count = pasted.len();
                let mut removed = Vec::new();
                change(state, at, None, |members| removed = merge(members, pasted));
                if !removed.is_empty() {
                    let names = Both::of(|lang| lang.list(&removed));
                    notes.push(
                        names.at(&both!("粘贴的名单里没有，已去掉", "Not in the pasted list, and removed")),
                    );
                }
                let all = all();
                report.done(
                    both!(
                        "已粘贴 {count} 位，现在共 {all} 位成员。",
                        "Pasted {count}. There are now {all} members."
                    ),
                    &notes,
                );
            }
            Err(problem) => report.refused(problem.at(&both!("没有粘贴", "Nothing was pasted"))),
        }
    };
    let row = move |place| {
        let name = NodeRef::new();
        if is_adding.try_update_value(std::mem::take) == Some(true) {
            browser::focus_when_drawn(name);
        }
        view! { <MemberRow at place members name /> }
    };
    let how = t(
        "每位股东一行，同一股东的各账户合并。这一方的股份随之改为成员之和。可以从 Excel 复制名称、账户和股数，粘贴到任一栏，即替换整个名单；要追加，先点“添加成员”再粘贴。",
        "One row for each holder, with their accounts added up. The bloc's shares become the members' sum. Names, accounts and shares can be pasted from Excel into any field, which replaces the list. To add to it, first add a blank member.",
    );
    view! {
        <div class="stack members" on:paste=paste>
            <Paragraph class="muted" text=how />
            <For each=move || 0..members.read().len() key=|&place| place children=row />
            <Show when=move || { all() > MOST_INSTRUCTED }>
                <Paragraph
                    class="muted"
                    text=text!(
                        "这里只列出前 {MOST_INSTRUCTED} 位。", "Only the first {MOST_INSTRUCTED} are shown."
                    )
                />
            </Show>
            <Button class="small" label=t("添加成员", "Add a member") on_press=add />
        </div>
    }
}

/// A pasted member takes the place of one with the same name and account. The list replaces the others, whose names
/// are given back, unless a blank row was added to take it.
fn merge(members: &mut Vec<Member>, pasted: Vec<Member>) -> Vec<String> {
    let is_unnamed = |member: &Member| member.name.trim().is_empty() && member.account.trim().is_empty();
    let is_adding = members.iter().any(Member::is_blank);
    members.retain(|member| !is_unnamed(member));
    let mut unmatched = vec![true; members.len()];
    for member in pasted {
        let has_same_account =
            |it: &Member| it.account == member.account || it.account.is_empty() || member.account.is_empty();
        let is_same = |at: &usize| {
            unmatched[*at] && members[*at].name == member.name && has_same_account(&members[*at])
        };
        match (0..unmatched.len()).find(is_same) {
            Some(at) => {
                let account =
                    if member.account.is_empty() { members[at].account.clone() } else { member.account };
                (members[at], unmatched[at]) =
                    (Member { account, nominee: members[at].nominee, ..member }, false);
            }
            None => members.push(member),
        }
    }
    let mut unmatched = unmatched.into_iter();
    members.extract_if(.., |_| unmatched.next() == Some(true) && !is_adding).map(|it| it.name).collect()
}

#[component]
fn MemberRow(at: usize, place: usize, members: Memo<Vec<Member>>, name: NodeRef<Input>) -> impl IntoView {
    let state = expect_context::<State>();
    let member = Memo::new(move |_| members.read().get(place).cloned().unwrap_or_default());
    let edit = move |edit: &dyn Fn(&mut Member)| {
        change(state, at, Some(Typing::Member(at, place)), |members| {
            members.get_mut(place).into_iter().for_each(edit)
        });
    };
    let field = move |of: fn(&mut Member) -> &mut String| {
        Binding::new(
            move || of(&mut member.get()).clone(),
            move |text: String| edit(&|it| *of(it) = text.clone()),
        )
    };
    let nominee =
        Binding::new(move || member.read().nominee, move |nominee| edit(&|it| it.nominee = nominee));
    let remove =
        move || change(state, at, None, |members| _ = (place < members.len()).then(|| members.remove(place)));
    let key = move |field: &str| format!("member-{field}-{}", place + 1);
    let has_special = state.brief.read_untracked().notice.special_multiple > 1;
    let registered = Memo::new(move |_| {
        let setting = state.setting.get().ok()?;
        setting.register.get(member.read().account.trim()).map(|holder| holder.shares)
    });
    let typed_shares = move || {
        let special = has_special.then(|| {
            let label = t("其中特别表决权股份", "Of which special shares");
            view! { <AmountField label name=key("special") unit=Unit::Shares value=field(|it| &mut it.special) /> }
        });
        view! {
            <AmountField
                label=t("有表决权股份", "Voting shares")
                name=key("shares")
                unit=Unit::Shares
                value=field(|it| &mut it.shares)
            />
            {special}
            <Checkbox label=t("名义持有人", "Nominee") name=key("nominee") value=nominee />
        }
    };
    view! {
        <div class="member">
            <TextField
                label=text!("成员 {}", "Member {}", place + 1)
                name=key("name")
                value=field(|it| &mut it.name)
                node_ref=name
            />
            <TextField
                label=t("证券账户（可不填）", "Account (optional)")
                name=key("account")
                value=field(|it| &mut it.account)
            />
            <Show when=move || registered.get().is_some() fallback=typed_shares>
                <Paragraph
                    class="muted"
                    text=text!(
                        "名册上 {} 股", "{} shares on the register", registered.get().unwrap_or_default()
                    )
                />
            </Show>
            <div class="actions">
                <RowButton
                    label=t("删除", "Remove")
                    row=text!("成员 {}", "member {}", place + 1)
                    on_press=remove
                />
            </div>
        </div>
    }
}
