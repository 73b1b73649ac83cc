//! Correcting what was read from a notice, or typing it in. It asks only what is on the ballot.

use leptos::prelude::*;

use super::making::Making;
use crate::files::intake::Intake;
use crate::files::typed_agenda::TypedAgenda;
use crate::files::typed_groups::TypedGroup;
use crate::rules::election::read_date;
use crate::text::arrangements;
use crate::web::lang::{t, words};
use crate::web::widgets::arrangements_editor::ArrangementsEditor;
use crate::web::widgets::fields::{Binding, Kind, TextArea, TextField};
use crate::web::widgets::groups_editor::GroupsEditor;
use crate::web::widgets::layout::{Card, Fold};
use crate::web::widgets::text::Paragraph;

/// The form outlives its intake for a moment when another notice is chosen.
fn part<T: Clone + Default + Send + Sync>(making: Making, of: fn(&mut Intake) -> &mut T) -> Binding<T> {
    Binding::new(
        move || making.intake.get().map(|mut intake| of(&mut intake).clone()).unwrap_or_default(),
        move |value| _ = making.intake.write().as_mut().map(|intake| *of(intake) = value),
    )
}

#[component]
pub fn Editing(making: Making) -> impl IntoView {
    let typed = part(making, |intake| &mut intake.groups);
    let proposals = part(making, |intake| &mut intake.proposals);
    let groups = RwSignal::new(typed.value.get_untracked());
    if groups.read_untracked().is_empty() && proposals.value.read_untracked().is_empty() {
        groups.write().push(TypedGroup::after(&[]));
    }
    Effect::new(move || typed.set.run(groups.get()));
    // A new group takes the next code after these.
    let agenda = RwSignal::new(TypedAgenda::default());
    Effect::new(move || {
        let read = making.intake.read().as_ref().and_then(|intake| intake.agenda().ok());
        agenda.set(read.as_ref().map(TypedAgenda::of).unwrap_or_default());
    });
    let mismatch = words(move |lang| {
        let of =
            |intake: &Intake| arrangements::mismatch(lang, &intake.arrangements, read_date(&intake.date));
        making.intake.read().as_ref().map(of).unwrap_or_default()
    });
    view! {
        <div class="stack">
            <Card title=t("会议", "Meeting")>
                <div class="columns">
                    <TextField label=t("公司名称", "Company") name="company" value=part(making, |it| &mut it.company) />
                    <TextField label=t("会议名称", "Meeting") name="title" value=part(making, |it| &mut it.title) />
                    <TextField label=t("会议日期", "Date") name="date" kind=Kind::Date value=part(making, |it| &mut it.date) />
                </div>
                <Fold title=t("股权登记日和网络投票", "The record date and online voting")>
                    <ArrangementsEditor value=part(making, |it| &mut it.arrangements) />
                </Fold>
                <Paragraph class="note warn" text=mismatch />
            </Card>
            <Card title=t("议案与候选人", "Proposals and candidates")>
                <GroupsEditor groups agenda />
                <TextArea
                    label=t("其他议案（每行一项，先写编号）", "Other proposals, one a line, each after its code")
                    name="proposals"
                    value=proposals
                />
            </Card>
        </div>
    }
}
