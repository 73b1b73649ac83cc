//! One paper, keyed in as written, with the live verdict.

use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::rules::ballot::Channel;
use crate::rules::election::Election;
use crate::rules::judge::Casting;
use crate::rules::register::taking_part;
use crate::text::Lang;
use crate::web::browser;
use crate::web::desk::state::{Entry, Mode, OpenEntry, OpenMeeting, Problems, Questions};
use crate::web::lang::{t, text, words};
use crate::web::widgets::amount::STOPS;
use crate::web::widgets::form::{Form, Purpose};
use crate::web::widgets::items::Items;
use crate::{both, say};

#[component]
pub fn BallotEntry(entry: Entry, paper: Election) -> impl IntoView {
    let (meeting, open) = (expect_context::<OpenMeeting>(), expect_context::<OpenEntry>());
    let (problems, questions) = (expect_context::<Problems>(), expect_context::<Questions>());
    let Entry { holder, mode, .. } = entry.clone();
    let channel = if let Mode::Correct { channel, .. } = mode { channel } else { Channel::Onsite };
    let casting = Casting { channel, nominee: holder.nominee, refused: false };
    let holding =
        meeting.overview.get_untracked().map_or(holder.holding(), |it| taking_part(&it.attending, &holder));
    let form =
        Form::new(StoredValue::new(paper), Some(holding).into(), casting.into(), open.typed, open.choices);
    let (id, shares) = (holder.id.clone(), holding.voting());
    let (zh, en) = match mode {
        Mode::Reconfirm { .. } => ("请改成股东重新确认的票数", "Change these to the holder's new figures"),
        _ => ("照票面录入，有错也不要改", "Key it in as written, faults and all"),
    };
    let save = move |_| {
        let unreadable = form.first_unreadable();
        if unreadable.is_some() || form.answers.read_untracked().stances.contains(&None) {
            _ = unreadable.and_then(|field| field.get_untracked()).map(|field| field.focus());
            return problems.show(both!(
                "有一栏不是可识别的数量，选票还没有保存。",
                "A field is not an amount, so the ballot is not saved."
            ));
        }
        let (written, holder) = (untrack(|| form.written()), holder.id.clone());
        let command = match mode {
            Mode::First => Command::Record { holder, written },
            Mode::Second => Command::RecordSecond { holder, written },
            Mode::Correct { ballot, .. } => Command::Correct { ballot, written },
            Mode::Reconfirm { ballot, .. } => Command::Reconfirm { ballot, votes: written.votes },
        };
        if !meeting.is_changing.get_untracked() {
            meeting.run_then(command, move || open.close());
        }
    };
    let give_up = move |_| {
        let lost = both!(
            "这张选票还没有保存，已输入的票数将丢失。",
            "This ballot is not saved, and the figures typed will be lost."
        );
        problems.attempt(async move {
            if !untrack(|| open.is_half_keyed()) || questions.confirm(lost).await {
                open.close();
            }
            Ok(())
        });
    };
    let heading = NodeRef::<leptos::html::H2>::new();
    Effect::new(move || {
        _ = heading.get().map(|it| browser::focus_after(&it, &format!(".entry > h2, {STOPS}")))
    });
    let about = text!(
        "{id} · 有表决权股份 {shares} 股。{zh}；回车到下一栏。",
        "{id} · {shares} voting shares. {en}. Enter moves on."
    );
    view! {
        <div class="stack entry">
            <h2 node_ref=heading>{words(move |lang| title(lang, &entry))}</h2>
            <p class="muted">{about}</p>
            <Items form purpose=Purpose::Recording />
            <div class="actions">
                <button class="primary after-amounts" on:click=save>
                    {t("保存这张选票", "Save this ballot")}
                </button>
                <button on:click=give_up>{t("不保存，返回", "Back without saving")}</button>
            </div>
        </div>
    }
}

fn title(lang: Lang, entry: &Entry) -> String {
    let name = &entry.holder.name;
    match entry.mode {
        Mode::First => say!(lang, "{name}的选票", "The ballot of {name}"),
        Mode::Second => say!(lang, "复核：{name}的选票", "Second entry: {name}"),
        Mode::Correct { ballot, .. } => {
            say!(lang, "更正第 {} 号选票：{name}", "Correcting ballot no. {}: {name}", ballot + 1)
        }
        Mode::Reconfirm { .. } => say!(lang, "{name}重新确认的票数", "The votes that {name} reconfirms"),
    }
}
