//! One paper, keyed in as written, with the live verdict.

use leptos::prelude::*;

use super::clerk::Clerk;
use crate::desk::actions::Command;
use crate::rules::ballot::{Channel, Marks};
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::judge::Casting;
use crate::rules::notice::Code;
use crate::rules::sheet::{self, Typed};
use crate::web::browser;
use crate::web::lang::{t, text, words};
use crate::web::widgets::form::Form;
use crate::web::widgets::group::{Purpose, group_views};
use crate::web::widgets::{block, button, paragraph, views};
use crate::{both, say};

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub holder: Holder,
    pub round: u32,
    pub mode: Mode,
    /// What the form starts with.
    pub written: Marks,
}

#[derive(Clone, PartialEq)]
pub enum Mode {
    First,
    Second,
    Correct { ballot: usize, channel: Channel },
    Reconfirm { ballot: usize, groups: Vec<Code> },
}

/// The paper that is being keyed in. It outlives the step, so that Back or a look at another step loses nothing.
#[derive(Clone, Copy)]
pub struct OpenEntry {
    pub entry: RwSignal<Option<Entry>>,
    pub second_entry: RwSignal<bool>,
    drawn_for: StoredValue<Option<Entry>>,
    typed: RwSignal<Typed>,
    untouched: RwSignal<Typed>,
}

impl OpenEntry {
    pub fn new(clerk: Clerk) -> Self {
        let open = Self {
            entry: RwSignal::default(),
            second_entry: RwSignal::default(),
            drawn_for: StoredValue::default(),
            typed: RwSignal::default(),
            untouched: RwSignal::default(),
        };
        // The form is for one meeting's ballot paper.
        let paper = clerk.watch(|it| it.papers.iter().map(|paper| paper.groups.clone()).collect::<Vec<_>>());
        Effect::watch(move || (clerk.id.track(), paper.track()), move |_, _, _| open.close(), false);
        // An undo moves the ballots, and the form may hold one's number.
        let undoable = clerk.watch(|it| it.undoable.clone());
        let holds_a_number = move || {
            open.entry.get_untracked().is_some_and(|it| !matches!(it.mode, Mode::First | Mode::Second))
        };
        Effect::watch(
            move || undoable.track(),
            move |_, _, _| {
                if holds_a_number() {
                    open.close()
                }
            },
            false,
        );
        window_event_listener(leptos::ev::beforeunload, move |event| {
            if untrack(|| open.is_half_keyed()) {
                event.prevent_default();
            }
        });
        open
    }

    pub fn is_half_keyed(self) -> bool {
        self.entry.read().is_some() && *self.typed.read() != *self.untouched.read()
    }

    fn close(self) {
        self.entry.set(None);
        self.drawn_for.set_value(None);
    }

    /// What has been typed, or a new form's first figures.
    fn form_for(self, entry: &Entry, first: Typed) -> RwSignal<Typed> {
        if self.drawn_for.get_value().as_ref() != Some(entry) {
            self.untouched.set(first.clone());
            self.typed.set(first);
            self.drawn_for.set_value(Some(entry.clone()));
        }
        self.typed
    }
}

pub fn view(clerk: Clerk, entry: Entry, open: OpenEntry) -> AnyView {
    let Entry { holder, round, mode, written } = entry.clone();
    let Some(paper) = paper(clerk, round, &mode) else { return ().into_any() };
    let channel = if let Mode::Correct { channel, .. } = mode { channel } else { Channel::Onsite };
    let (typed, casting) = (
        open.form_for(&entry, sheet::typed(&paper, &written)),
        Casting { channel, nominee: holder.nominee, refused: false },
    );
    let form = Form::new(StoredValue::new(paper), Some(holder.holding()).into(), casting.into(), typed);
    let close = move || {
        open.close();
        browser::focus("[name=search]");
    };
    let title = title(&holder, &mode);
    let give_up = move || {
        let lost = both!(
            "这张选票还没有保存，已输入的票数将丢失。",
            "This ballot is not saved, and the figures typed will be lost."
        );
        clerk.attempt(async move {
            if !untrack(|| open.is_half_keyed()) || clerk.confirm(vec![lost]).await {
                close();
            }
            Ok(())
        });
    };
    let (id, shares) = (holder.id.clone(), holder.holding().voting());
    let (zh, en) = match mode {
        Mode::Reconfirm { .. } => ("请改成股东重新确认的票数", "Change these to the holder's new figures"),
        _ => ("照票面录入，有错也不要改", "Key it in as written, faults and all"),
    };
    let save = move || {
        let (sheet, holder) = (form.sheet.get_untracked(), holder.id.clone());
        if !sheet.is_readable() {
            browser::focus("[aria-invalid=true]");
            return clerk.problem.set(Some(both!(
                "有一栏不是可识别的数量，选票还没有保存。",
                "A field is not an amount, so the ballot is not saved."
            )));
        }
        let votes = sheet.marks(&form.paper.read_value());
        let command = match mode {
            Mode::First => Command::Record { holder, votes },
            Mode::Second => Command::RecordSecond { holder, votes },
            Mode::Correct { ballot, .. } => Command::Correct { ballot, votes },
            Mode::Reconfirm { ballot, .. } => Command::Reconfirm { ballot, votes },
        };
        if !clerk.changing.get_untracked() {
            clerk.run_then(command, close);
        }
    };
    browser::focus(".amount input");
    block(
        "stack entry",
        views![
            view! { <h2>{title}</h2> },
            paragraph(
                "muted",
                text!(
                    "{id} · 有表决权股份 {shares} 股。{zh}；回车到下一栏。",
                    "{id} · {shares} voting shares. {en}. Enter moves on."
                )
            ),
            group_views(form, Purpose::Recording),
            block(
                "actions",
                views![
                    button("primary after-amounts", t("保存这张选票", "Save this ballot"), save),
                    button("", t("不保存，返回", "Back without saving"), give_up)
                ]
            ),
        ],
    )
}

fn title(holder: &Holder, mode: &Mode) -> crate::web::lang::Text {
    let (name, mode) = (holder.name.clone(), mode.clone());
    words(move |lang| match mode {
        Mode::First => say!(lang, "{name}的选票", "The ballot of {name}"),
        Mode::Second => say!(lang, "复核：{name}的选票", "Second entry: {name}"),
        Mode::Correct { ballot, .. } => {
            say!(lang, "更正第 {} 号选票：{name}", "Correcting ballot no. {}: {name}", ballot + 1)
        }
        Mode::Reconfirm { .. } => say!(lang, "{name}重新确认的票数", "The votes that {name} reconfirms"),
    })
}

/// A reconfirmation is of the overvoted groups alone.
fn paper(clerk: Clerk, round: u32, mode: &Mode) -> Option<Election> {
    let mut notice = clerk.overview.get_untracked()?.papers.iter().find(|it| it.round == round)?.clone();
    if let Mode::Reconfirm { groups, .. } = mode {
        notice.groups.retain(|group| groups.contains(&group.code));
    }
    Election::new(notice).ok()
}
