//! Step 1: the company, its board, the groups and the rulebook.

mod bylaw;
pub mod checks;
mod recusals;
pub mod rules;
pub mod stated;

use leptos::prelude::*;

use self::recusals::{Recusals, Recusing};
use self::rules::{RuleEdits, Rules};
use self::stated::StatedOffer;
use crate::desk::commands::Command;
use crate::files::notice::stated::Stated;
use crate::files::typed_agenda::TypedAgenda;
use crate::files::typed_groups::TypedGroup;
use crate::files::typed_notice::TypedNotice;
use crate::files::unapplied::Unapplied;
use crate::rules::agenda::Agenda;
use crate::rules::checks::Clause;
use crate::rules::notice::{Code, Group};
use crate::rules::notice::{GroupKind, Notice};
use crate::rules::suggestions::suggestions;
use crate::text::places::label;
use crate::text::{Both, resolutions};
use crate::web::browser;
use crate::web::desk::parts::share::Share;
use crate::web::desk::state::{OpenMeeting, Problems, UnsavedEdits};
use crate::web::lang::text;
use crate::web::lang::{Text, either, t, words};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Checkbox, TextArea};
use crate::web::widgets::fields::{Kind, TextField, bind};
use crate::web::widgets::groups_editor::GroupsEditor;
use crate::web::widgets::layout::{Card, Fold};
use crate::web::widgets::notice_paste::NoticePaste;
use crate::web::widgets::proposals_editor::ProposalsEditor;
use crate::web::widgets::text::Paragraph;

/// The form as typed. It outlives the step, so that a look at another step loses nothing.
#[derive(Clone, Copy)]
pub struct Edits {
    saved: Memo<Option<(Notice, Agenda)>>,
    agenda: RwSignal<TypedAgenda>,
    /// What a pasted notice states, until the secretary has dealt with it.
    stated: RwSignal<Stated>,
    typed: RwSignal<TypedNotice>,
    groups: RwSignal<Vec<TypedGroup>>,
    saved_beside: Memo<(Vec<Clause>, Unapplied)>,
    rules: RuleEdits,
}

fn typed_groups(notice: &Notice, agenda: &Agenda) -> Vec<TypedGroup> {
    if notice.groups.is_empty() && agenda.proposals.is_empty() {
        vec![TypedGroup::after(&[])]
    } else {
        notice.groups.iter().map(TypedGroup::of).collect()
    }
}

impl Edits {
    pub fn new() -> Self {
        let saved = expect_context::<OpenMeeting>().watch(|it| Some((it.notice.clone(), it.agenda.clone())));
        let saved_beside = expect_context::<OpenMeeting>()
            .watch(|it| (it.details.checks.clone(), it.details.unapplied.clone()));
        let edits = Self {
            saved,
            agenda: RwSignal::default(),
            stated: RwSignal::default(),
            typed: RwSignal::default(),
            groups: RwSignal::default(),
            saved_beside,
            rules: RuleEdits::new(),
        };
        edits.reset();
        Effect::watch(move || (saved.track(), saved_beside.track()), move |_, _, _| edits.reset(), false);
        browser::warn_on_leaving(move || edits.differ());
        provide_context(UnsavedEdits(Signal::derive(move || edits.differ())));
        edits
    }

    fn reset(self) {
        if let Some((notice, agenda)) = self.saved.get_untracked() {
            self.typed.set(TypedNotice::of(&notice));
            self.groups.set(typed_groups(&notice, &agenda));
            self.agenda.set(TypedAgenda::of(&agenda));
            self.rules.rulebook.set(notice.rulebook);
            let (checks, Unapplied { special, recusals }) = self.saved_beside.get_untracked();
            self.rules.checks.set(checks);
            self.stated.set(Stated { special, recusals, ..self.stated.get_untracked() });
        }
    }

    /// What is saved beside the notice and the agenda.
    fn beside(self) -> (Vec<Clause>, Unapplied) {
        let Stated { special, recusals, .. } = self.stated.get();
        (self.rules.checks_to_save(), Unapplied { special, recusals })
    }

    fn read(self) -> Result<(Notice, Agenda), Both> {
        if untrack(|| self.rules.is_under_way()) {
            return Err(crate::both!(
                "细则还没有确认完，所以没有保存。请答完问题并点“采用这套规则”，或点“放弃读入”。",
                "Nothing was saved: the bylaw is not confirmed yet. Finish its questions and press “Use these rules”, or give up."
            ));
        }
        let (known, known_agenda) =
            self.saved.get_untracked().map(|(notice, agenda)| (notice.groups, agenda)).unwrap_or_default();
        let notice = self.typed.get_untracked().read(
            self.rules.rulebook.get_untracked(),
            &self.groups.get_untracked(),
            &known,
        )?;
        let agenda = self.agenda.get_untracked().read(&notice.groups, &known_agenda)?;
        Ok((notice, agenda))
    }

    pub fn differ(self) -> bool {
        self.saved.get().is_some_and(|(it, agenda)| {
            *self.typed.read() != TypedNotice::of(&it)
                || *self.groups.read() != typed_groups(&it, &agenda)
                || *self.agenda.read() != TypedAgenda::of(&agenda)
                || *self.rules.rulebook.read() != it.rulebook
                || self.beside() != self.saved_beside.get()
                || self.rules.is_under_way()
        })
    }
}

/// The label of a field of the meeting file.
fn named(field: &'static str) -> Text {
    words(move |lang| label(lang, field).to_owned())
}

#[component]
pub fn SetUp(edits: Edits) -> impl IntoView {
    let (meeting, problems) = (expect_context::<OpenMeeting>(), expect_context::<Problems>());
    let Edits { typed, groups, agenda, stated, rules, saved, saved_beside } = edits;
    let save = move |_| match edits.read() {
        Ok(read)
            if Some(&read) == saved.read_untracked().as_ref() && edits.beside() == saved_beside.get() =>
        {
            edits.reset()
        }
        Ok((notice, agenda)) => meeting.run(Command::SetUp(notice, agenda, Some(edits.beside()))),
        Err(problem) => problems.show(problem),
    };
    let lacking = meeting.watch(|it| {
        it.report
            .as_ref()
            .err()
            .filter(|_| !it.notice.groups.is_empty() || !it.agenda.proposals.is_empty())
            .cloned()
    });
    let suggested = words(move |lang| {
        let found =
            saved.read().iter().flat_map(|(notice, agenda)| suggestions(notice, agenda)).collect::<Vec<_>>();
        found.iter().map(|it| resolutions::suggestion(lang, it)).collect::<Vec<_>>().join("\n")
    });
    let recusing = Recusing::new(agenda);
    view! {
        <div class="stack">
            <Company typed />
            <Card title=t("议案与候选人", "Proposals and candidates")>
                <NoticePaste groups agenda stated />
                <StatedOffer stated typed recusing />
                <GroupsEditor groups agenda />
                <Descriptions groups agenda />
                <ProposalsEditor agenda groups more=move |at| view! { <Recusals recusing at /> }.into_any() />
            </Card>
            <Show when=move || !groups.read().is_empty() || !typed.read().size.is_empty()>
                <Board typed />
            </Show>
            <Show when=move || groups.read().iter().any(|group| group.kind == GroupKind::Supervisor)>
                <Supervisors typed />
            </Show>
            <Card title=t("投票规则", "Rules")>
                <Rules edits=rules />
                <Checkbox
                    label=t(
                        "百分比保留四位小数后截尾，弃权的比例补足到 100%（沪市公告的写法）",
                        "Cut percentages off after four decimals, with abstentions making up 100%, as in Shanghai",
                    )
                    name="truncates"
                    value=bind!(agenda.truncates)
                />
            </Card>
            <div class="actions">
                <button class="primary" on:click=save>
                    {t("保存设置", "Save the set-up")}
                </button>
                <Show when=move || edits.differ()>
                    <p class="muted">{t("有未保存的修改。", "There are edits to save.")}</p>
                </Show>
            </div>
            {move || lacking.get().map(|it| view! { <p class="note warn">{either(it)}</p> })}
            <Paragraph class="note hint" text=suggested />
            <Share />
        </div>
    }
}

/// The groups' own titles, and the particulars that shareholders can unfold under a candidate's name.
#[component]
fn Descriptions(groups: RwSignal<Vec<TypedGroup>>, agenda: RwSignal<TypedAgenda>) -> impl IntoView {
    let described = move || {
        let read = groups.get().into_iter().filter_map(|group| group.read(&[]).ok());
        let of_group = |group: Group| {
            [(group.code, None)]
                .into_iter()
                .chain(group.candidates.into_iter().map(|it| (it.code, Some(it.name))))
        };
        read.flat_map(of_group).collect::<Vec<_>>()
    };
    let field = move |(code, candidate): (Code, Option<String>)| {
        let (name, key) = (format!("about-{code}"), StoredValue::new(code.clone()));
        let value = Binding::new(
            move || agenda.read().descriptions.get(&key.read_value()).cloned().unwrap_or_default(),
            move |text: String| {
                agenda.write().descriptions.set(&key.read_value(), Some(text).filter(|it| !it.is_empty()))
            },
        );
        match candidate {
            None => view! {
                <TextField
                    label=text!("{code} 在通知里的名称", "{code}: its title in the notice")
                    name
                    value
                />
            }
            .into_any(),
            Some(who) => {
                view! { <TextArea label=text!("{code} {who}的简介", "About {code} {who}") name value /> }
                    .into_any()
            }
        }
    };
    view! {
        <Show when=move || !described().is_empty()>
            <Fold title=t(
                "选举议案的名称和候选人简介（可不填）",
                "The elections' titles, and about each candidate (optional)",
            )>
                <For each=described key=Clone::clone children=field />
            </Fold>
        </Show>
    }
}

#[component]
fn Company(typed: RwSignal<TypedNotice>) -> impl IntoView {
    let has_special = !typed.read_untracked().special_multiple.is_empty();
    view! {
        <Card title=t("公司与会议", "Company and meeting")>
            <div class="columns pair">
                <TextField label=t("公司名称", "Company") name="company" value=bind!(typed.company) />
                <TextField label=t("会议名称", "Meeting") name="title" value=bind!(typed.title) />
                <TextField label=named("date") name="date" kind=Kind::Date value=bind!(typed.date) />
                <AmountField
                    label=named("total_shares")
                    name="total_shares"
                    unit=Unit::Shares
                    value=bind!(typed.total_shares)
                />
            </div>
            <Fold
                title=t("公司有特别表决权股份", "The company has special voting shares")
                open=has_special
            >
                <TextField
                    label=named("special_multiple")
                    name="special_multiple"
                    kind=Kind::Count
                    value=bind!(typed.special_multiple)
                />
            </Fold>
        </Card>
    }
}

#[component]
fn Board(typed: RwSignal<TypedNotice>) -> impl IntoView {
    let about = t(
        "留任的是本次不改选的董事，包括独立董事和职工代表董事。没有的请填 0。",
        "Continuing members are those not up for election, independents and employee directors included. Enter 0 for none.",
    );
    let (fewest, kind) =
        (t("独立董事最少人数（不填为三分之一）", "Fewest independents (blank: a third)"), Kind::Count);
    view! {
        <Card title=named("board")>
            <p class="muted">{about}</p>
            <div class="columns">
                <TextField label=named("size") name="size" kind value=bind!(typed.size) />
                <TextField label=named("continuing") name="continuing" kind value=bind!(typed.continuing) />
                <TextField
                    label=named("continuing_independent")
                    name="continuing_independent"
                    kind
                    value=bind!(typed.continuing_independent)
                />
                <TextField label=fewest name="independent_min" kind value=bind!(typed.independent_min) />
            </div>
        </Card>
    }
}

#[component]
fn Supervisors(typed: RwSignal<TypedNotice>) -> impl IntoView {
    view! {
        <Card title=named("supervisory_board")>
            <div class="columns">
                <TextField
                    label=named("size")
                    name="supervisors"
                    kind=Kind::Count
                    value=bind!(typed.supervisors)
                />
                <TextField
                    label=named("continuing")
                    name="continuing_supervisors"
                    kind=Kind::Count
                    value=bind!(typed.continuing_supervisors)
                />
            </div>
        </Card>
    }
}
