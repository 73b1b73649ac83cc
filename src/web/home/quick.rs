//! The quick ballot: a paper made from the meeting notice alone.

use leptos::prelude::*;

use crate::files::link;
use crate::files::typed_groups::TypedGroup;
use crate::rules::election::Election;
use crate::rules::notice::Notice;
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::text::Both;
use crate::text::places::worded;
use crate::web::browser;
use crate::web::lang::t;
use crate::web::widgets::fields::{Binding, TextField};
use crate::web::widgets::groups_editor::GroupsEditor;
use crate::web::widgets::layout::{Card, PageHeading, Problem, ProblemNote};
use crate::web::widgets::rulebook::PresetPicker;
use crate::web::widgets::text::{Button, Paragraph};

#[component]
pub fn QuickBallot() -> impl IntoView {
    let (company, problem) = (RwSignal::new(String::new()), Problem::new(None));
    let rulebook = RwSignal::new(Rulebook::of(PRESETS[0]));
    let groups = RwSignal::new(vec![TypedGroup::after(&[])]);
    let paper = move || -> Result<Election, Both> {
        let groups = groups.get().iter().map(|group| group.read(&[])).collect::<Result<_, _>>()?;
        let notice =
            Notice { company: company.get().trim().to_owned(), groups, ..Notice::blank(rulebook.get()) };
        Election::checked(notice).map_err(|defect| worded(&defect))
    };
    let open = move || problem.set(paper().map(|paper| browser::go(&link::plain(&paper))).err());
    let not_listed = t(
        "您的公司不在其中？纳睿雷达的填票规则最严：在它之下有效的选票，在其余四家和交易所也有效。",
        "Is your company not listed? Narui is strictest on ballots: one that is valid there is valid under the other four and on the exchange.",
    );
    view! {
        <div class="stack">
            <PageHeading text=t("按会议通知建一张选票", "Make a ballot from the notice") />
            <Card title=t("公司与规则", "Company and rules")>
                <TextField label=t("公司名称（可不填）", "Company (optional)") name="company" value=Binding::of(company) />
                <PresetPicker rulebook />
                <Paragraph class="muted" text=not_listed />
            </Card>
            <Card title=t("议案与候选人", "Proposals and candidates")>
                <GroupsEditor groups />
            </Card>
            <ProblemNote problem />
            <Button class="primary wide" label=t("开始填票", "Start the ballot") on_press=open />
        </div>
    }
}
