//! Step 1: the company, its board, the groups and the rulebook.

use leptos::prelude::*;

use super::share::Share;
use super::state::{OpenMeeting, Problems};
use crate::desk::actions::Command;
use crate::files::typed_groups::TypedGroup;
use crate::files::typed_notice::TypedNotice;
use crate::rules::notice::{GroupKind, Notice};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::text::places::label;
use crate::web::browser;
use crate::web::lang::{Text, either, t, words};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Kind, TextField, bind};
use crate::web::widgets::groups_editor::GroupsEditor;
use crate::web::widgets::layout::{Card, Fold};
use crate::web::widgets::rulebook::PresetPicker;
use crate::web::widgets::rulebook_settings::{PresetComparison, SettingsEditor};

/// The form as typed. It outlives the step, so that a look at another step loses nothing.
#[derive(Clone, Copy)]
pub struct Edits {
    saved: Memo<Option<Notice>>,
    typed: RwSignal<TypedNotice>,
    groups: RwSignal<Vec<TypedGroup>>,
    rulebook: RwSignal<Rulebook>,
}

fn typed_groups(notice: &Notice) -> Vec<TypedGroup> {
    if notice.groups.is_empty() {
        vec![TypedGroup::after(&[])]
    } else {
        notice.groups.iter().map(TypedGroup::of).collect()
    }
}

impl Edits {
    pub fn new() -> Self {
        let saved = expect_context::<OpenMeeting>().watch(|it| Some(it.notice.clone()));
        let edits = Self {
            saved,
            typed: RwSignal::default(),
            groups: RwSignal::default(),
            rulebook: RwSignal::new(Rulebook::of(PRESETS[0])),
        };
        edits.reset();
        Effect::watch(move || saved.track(), move |_, _, _| edits.reset(), false);
        browser::warn_on_leaving(move || edits.differ());
        edits
    }

    fn reset(self) {
        if let Some(notice) = self.saved.get_untracked() {
            self.typed.set(TypedNotice::of(&notice));
            self.groups.set(typed_groups(&notice));
            self.rulebook.set(notice.rulebook);
        }
    }

    pub fn differ(self) -> bool {
        self.saved.get().is_some_and(|it| {
            *self.typed.read() != TypedNotice::of(&it)
                || *self.groups.read() != typed_groups(&it)
                || *self.rulebook.read() != it.rulebook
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
    let Edits { typed, groups, rulebook, saved } = edits;
    let save = move |_| {
        let saved = saved.get_untracked();
        let known = saved.as_ref().map_or(&[][..], |it| &it.groups);
        match typed.get_untracked().read(rulebook.get_untracked(), &groups.get_untracked(), known) {
            Ok(notice) if Some(&notice) == saved.as_ref() => edits.reset(),
            Ok(notice) => meeting.run(Command::SetNotice(notice)),
            Err(problem) => problems.show(problem),
        }
    };
    let lacking =
        meeting.watch(|it| it.report.as_ref().err().filter(|_| !it.notice.groups.is_empty()).cloned());
    view! {
        <div class="stack">
            <Company typed />
            <Card title=t("议案与候选人", "Proposals and candidates")>
                <GroupsEditor groups />
            </Card>
            <Board typed />
            <Show when=move || groups.read().iter().any(|group| group.kind == GroupKind::Supervisor)>
                <Supervisors typed />
            </Show>
            <Card title=t("投票规则", "Rules")>
                <PresetPicker rulebook />
                <Fold title=t("比较五家公司的细则", "Compare the five bylaws")>
                    <PresetComparison />
                </Fold>
                <Fold title=t("按本公司的细则逐项调整", "Adjust each setting to your own bylaw")>
                    <SettingsEditor rulebook />
                </Fold>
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
            <Share />
        </div>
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
        "留任的是本次不改选的董事，包括独立董事和职工代表董事。",
        "Continuing members are those not up for election, independents and employee directors included.",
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
