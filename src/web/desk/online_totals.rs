//! The form for the exchange's totals.

use leptos::prelude::*;
use web_sys::File;

use super::clerk::Clerk;
use super::import_notes::ImportNotes;
use super::parts::load;
use crate::desk::actions::Command;
use crate::desk::requests;
use crate::files::tables::notes::Notes;
use crate::files::typed_totals::TypedTotals;
use crate::rules::election::Election;
use crate::say;
use crate::web::lang::{Text, t, words};
use crate::web::widgets::fields::{Binding, bind, text_field};
use crate::web::widgets::files::file_picker;
use crate::web::widgets::{block, button, each_time, paragraph, views};

/// Finds one line of the form.
type Pair = Box<dyn Fn(&mut TypedTotals) -> &mut [String; 2] + Send + Sync>;

pub fn view(clerk: Clerk) -> AnyView {
    let given = clerk.watch(|it| it.papers.first().cloned().zip(Some(it.online.clone())));
    each_time(
        move || given.get(),
        move |given| {
            let Some((Ok(paper), stored)) = given.map(|(notice, stored)| (Election::new(notice), stored))
            else {
                return ().into_any();
            };
            form(clerk, &paper, TypedTotals::of(&paper, stored.as_ref()), stored.is_some())
        },
    )
}

fn form(clerk: Clerk, paper: &Election, typed: TypedTotals, stored: bool) -> AnyView {
    let (typed, notes) = (RwSignal::new(typed), RwSignal::new(Notes::default()));
    let pair = move |label: Text, name: &str, of: Pair| {
        let of = StoredValue::new(of);
        let bound = |at: usize| {
            Binding::new(
                move || of.read_value()(&mut typed.get())[at].clone(),
                move |text| of.read_value()(&mut typed.write())[at] = text,
            )
        };
        let minority = words(move |lang| say!(lang, "{}：中小投资者", "{}: minority investors", label.get()));
        views![
            text_field(label, &format!("online-{name}"), bound(0)),
            text_field(minority, &format!("minority-{name}"), bound(1))
        ]
    };
    let mut fields = pair(t("股东人数", "Holders"), "holders", Box::new(|it| &mut it.holders));
    fields.extend(pair(t("有表决权股份", "Voting shares"), "shares", Box::new(|it| &mut it.shares)));
    for (at, candidate) in paper.groups().iter().flat_map(|group| &group.candidates).enumerate() {
        fields.extend(pair(
            format!("{} {}", candidate.code, candidate.name).into(),
            &candidate.code,
            Box::new(move |it| &mut it.votes[at].1),
        ));
    }
    fields.extend((paper.notice().special_multiple > 1).then(|| {
        text_field(t("其中特别表决权股份", "Of which special shares"), "online-special", bind!(typed.special))
    }));
    let pick = move |files: Vec<File>| {
        clerk.attempt(async move {
            load(clerk, &files[..1]).await?;
            let (read, said) = clerk.ask(requests::ReadTotals {}).await?;
            typed.set(read);
            notes.set(said);
            Ok(())
        });
    };
    let save = move || match typed.read_untracked().read() {
        Ok(totals) => clerk.run(Command::SetOnline(Some(totals))),
        Err(problem) => clerk.problem.set(Some(problem)),
    };
    block(
        "stack",
        views![
            paragraph(
                "muted",
                t(
                    "只填网络投票的数字，不含现场；没有得票的填 0。汇总数无法发现重复投票，能拿到明细时请用明细。",
                    "The online figures alone, without the room's; 0 for no votes. Totals cannot reveal repeated votes, so use the details if you can get them.",
                )
            ),
            file_picker(
                t(
                    "从表格填入（议案编号、得票数、中小投资者票数）",
                    "Fill in from a table (code, votes, minority votes)"
                ),
                "online-totals",
                false,
                pick
            ),
            move || view! { <ImportNotes notes=notes.get() /> },
            block("columns two", fields),
            block(
                "actions",
                views![
                    button("primary", t("保存汇总数", "Save the totals"), save),
                    stored.then(|| button("", t("删除汇总数", "Remove the totals"), move || clerk
                        .run(Command::SetOnline(None)))),
                ]
            ),
        ],
    )
}
