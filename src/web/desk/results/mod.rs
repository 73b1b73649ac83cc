//! Step 6: the result, what follows from it, and the projector's view.

mod readings;
pub mod recount;

use js_sys::{Function, Promise, Reflect};
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;

use self::readings::Readings;
use crate::desk::commands::Command;
use crate::desk::views::steps::Step;
use crate::files::documents::count_report::{self, base, reconciliation};
use crate::files::documents::model::Block;
use crate::files::documents::resolutions;
use crate::files::question_report::{QuestionReport, WholeReport};
use crate::files::report::GroupReport;
use crate::say;
use crate::text::explain::Point;
use crate::text::outcome::without_ballot;
use crate::text::{Lang, names};
use crate::web::desk::ballots::list::BallotList;
use crate::web::desk::papers::particulars::{CheckedByHand, NoOnlineVotes};
use crate::web::desk::parts::lists::applying;
use crate::web::desk::route::{Screen, StepLink};
use crate::web::desk::set_up::stated::NoticeNotApplied;
use crate::web::desk::state::OpenMeeting;
use crate::web::lang::{either, lang, t, text, words};
use crate::web::widgets::chart::{RankedChart, group_title};
use crate::web::widgets::document::Blocks;
use crate::web::widgets::layout::Cited;
use crate::web::widgets::layout::{Card, Fold, PageHeading, Points};
use crate::web::widgets::resolution::Resolution;

/// The children draw the count, once there is a vote to count.
#[component]
fn WithReport<Draw, Drawn>(children: Draw) -> impl IntoView
where
    Draw: Fn(WholeReport) -> Drawn + Send + 'static,
    Drawn: IntoView + 'static,
{
    let report = expect_context::<OpenMeeting>().watch(|it| it.report.clone().ok().filter(|_| it.has_votes));
    move || match report.get() {
        Some(report) => children(report).into_any(),
        None => view! { <p class="note">{t("还没有选票。", "There are no ballots yet.")}</p> }.into_any(),
    }
}

/// Why what is shown may still change.
#[component]
fn Caveats() -> impl IntoView {
    let state = expect_context::<OpenMeeting>().watch(|it| (it.waiting.clone(), it.round()));
    move || {
        let (lang, (waiting, round)) = (lang(), state.get());
        let (differences, repeats) = (waiting.differences.len(), waiting.untimed_repeats);
        let caveats = applying([
            (waiting.without_ballot > 0, without_ballot(lang, round, waiting.without_ballot)),
            (
                differences > 0,
                say!(
                    lang,
                    "{differences} 张选票两次录入不一致，尚未处理。",
                    "Papers whose two entries still differ: {differences}."
                ),
            ),
            (
                repeats > 0,
                say!(
                    lang,
                    "{repeats} 名股东重复投票的先后还没有确认，以下结果是暂定的。请在“选票”一步确认。",
                    "The order of repeated votes is not confirmed yet (holders: {repeats}), so this result is provisional. Confirm it under Ballots."
                ),
            ),
        ]);
        view! {
            {caveats.into_iter().map(|caveat| view! { <p class="note warn">{caveat}</p> }).collect_view()}
            <NoOnlineVotes />
        }
    }
}

#[component]
pub fn Results() -> impl IntoView {
    let rounds = |report: WholeReport| {
        let (lang, attendance) = (lang(), count_report::attendance(lang(), &report.attendance));
        let proposals = (!report.proposals.is_empty())
            .then(|| view! { <ProposalResults lang questions=report.proposals.clone() /> });
        let groups =
            report.rounds.iter().rev().flat_map(|it| it.groups.iter().map(|group| (it.round, group)));
        let result = |(round, group): (u32, &GroupReport)| {
            view! { <GroupResult lang round group=group.clone() has_failed=report.unseats(group) /> }
        };
        view! {
            <div class="stack">
                {proposals} {groups.map(result).collect_view()} <Card title=t("出席情况", "Attendance")>
                    <Blocks blocks=[attendance] />
                </Card>
            </div>
        }
    };
    view! {
        <div class="stack">
            <NextSteps />
            <Readings />
            <WithReport children=rounds />
            <BallotList />
        </div>
    }
}

#[component]
fn NextSteps() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let (round, is_due) = (meeting.watch(|it| it.round()), meeting.watch(|it| it.can_open_round));
    let is_unvoted = meeting.watch(|it| it.round() > 1 && it.waiting.ballots == 0);
    let (attendance, projector) =
        (StoredValue::new(Screen::Step(Step::Attendance).route()), Screen::Projector.route());
    let open = move |_| {
        let attendance = attendance.get_value();
        meeting.run_then(Command::OpenRound, move || attendance.go());
    };
    let project = move |_| {
        projector.go();
        // Where that is refused, the view still fills the window.
        leptos::task::spawn_local(async { _ = fill_screen().await });
    };
    let cautions = meeting.watch(|it| it.cautions.clone());
    let steps = move |report: WholeReport| {
        let mut blocks = Vec::from_iter(how_many_passed(lang(), &report.proposals).map(Block::Text));
        blocks.extend(count_report::next_steps(lang(), &report));
        blocks.extend(cautions.read().iter().map(|it| Block::Alert(it.get(lang()).to_owned())));
        // That the result is provisional is said before what it would be.
        blocks.sort_by_key(|it| report.provisional && !matches!(it, Block::Alert(_)));
        view! {
            <div class="stack">
                <Caveats />
                <Blocks blocks />
            </div>
        }
    };
    view! {
        <Card title=t("下一步", "What happens next")>
            <WithReport children=steps />
            <div class="actions">
                <Show when=move || is_due.get()>
                    <button class="primary" on:click=open>
                        {text!("开始第 {} 轮", "Open round {}", round.get() + 1)}
                    </button>
                </Show>
                <Show when=move || is_unvoted.get()>
                    <StepLink step=Step::Ballots class="button primary" />
                </Show>
                <CheckedByHand />
                <button on:click=project>{t("投屏显示", "Show on the projector")}</button>
            </div>
        </Card>
    }
}

fn how_many_passed(lang: Lang, questions: &[QuestionReport]) -> Option<String> {
    let (all, passed) = (questions.len(), questions.iter().filter(|it| it.passed).count());
    let in_vain = lang.list(questions.iter().filter(|it| it.passed && !it.effective).map(|it| &it.code));
    let in_vain = match in_vain.is_empty() {
        true => in_vain,
        false => say!(lang, "其中 {in_vain} 不生效。", " Of those, {in_vain} cannot take effect."),
    };
    (all > 0).then(|| {
        say!(
            lang,
            "非累积投票议案：表决 {all} 项，通过 {passed} 项。{in_vain}",
            "Proposals: {passed} of {all} passed.{in_vain}"
        )
    })
}

#[component]
fn ProposalResults(lang: Lang, questions: Vec<QuestionReport>) -> impl IntoView {
    let result = move |question: QuestionReport| {
        let (table, text, article) = (
            resolutions::figures(lang, &question),
            question.reason.get(lang).to_owned(),
            question.article.get(lang).to_owned(),
        );
        view! {
            <div class="stack decided">
                <Resolution lang question />
                <p>
                    <Cited text article />
                </p>
                <Blocks blocks=[table] />
            </div>
        }
    };
    view! {
        <Card title=t(
            "非累积投票议案",
            "Proposals",
        )>{questions.into_iter().map(result).collect_view()}</Card>
    }
}

#[component]
fn GroupResult(lang: Lang, round: u32, group: GroupReport, has_failed: bool) -> impl IntoView {
    let why = group.ranked().into_iter().map(|it| Point {
        text: say!(lang, "{}：{}", "{}: {}", it.name, it.reason.get(lang)),
        article: it.article.get(lang).to_owned(),
    });
    let (points, title) = (why.collect(), group_title(lang, round, &group));
    let (base, table, sums) =
        (base(lang, &group), count_report::endings(lang, &group, has_failed), reconciliation(lang, &group));
    view! {
        <Card title>
            <p class="muted">{base}</p>
            <RankedChart lang group has_failed />
            <Blocks blocks=[table] />
            <p class="muted">{sums}</p>
            <Fold title=t("每位候选人的认定理由", "Why each candidate has their outcome")>
                <Points points />
            </Fold>
        </Card>
    }
}

/// web-sys drops this call's promise, and a refusal would then be an uncaught error.
async fn fill_screen() -> Result<JsValue, JsValue> {
    let page = JsValue::from(document().document_element());
    let request: Function = Reflect::get(&page, &"requestFullscreen".into())?.dyn_into()?;
    JsFuture::from(Promise::resolve(&request.call0(&page)?)).await
}

#[component]
pub fn Projector() -> impl IntoView {
    on_cleanup(|| document().fullscreen_element().map_or((), |_| document().exit_fullscreen()));
    let back = Screen::Step(Step::Result).route();
    let escape = window_event_listener(leptos::ev::keydown, move |event| {
        if event.key() == "Escape" {
            back.clone().go();
        }
    });
    on_cleanup(move || escape.remove());
    let name = expect_context::<OpenMeeting>()
        .watch(|it| it.report.as_ref().map(|report| report.meeting.clone()).unwrap_or_default());
    let charts = |report: WholeReport| {
        let (lang, latest) = (lang(), report.latest());
        let all =
            report.rounds.iter().flat_map(|round| round.groups.iter().map(move |group| (round.round, group)));
        let cards = all.map(|(round, group)| {
            let next = (latest.contains(&group) && !report.unseats(group))
                .then(|| view! { <p class="sum">{names::step(lang, group.next.step)}</p> });
            let (title, has_failed, group) =
                (group_title(lang, round, group), report.unseats(group), group.clone());
            view! {
                <Card title>
                    <RankedChart lang group has_failed />
                    {next}
                </Card>
            }
        });
        let conclusions =
            report.conclusions.iter().map(|it| view! { <p class="note warn">{either(it.clone())}</p> });
        view! {
            <div class="stack">
                <Caveats />
                {conclusions.collect_view()}
                <div class="charts">{cards.collect_view()}</div>
                <div class="charts">
                    {report
                        .proposals
                        .iter()
                        .cloned()
                        .map(|question| {
                            view! {
                                <div class="card">
                                    <Resolution lang question />
                                </div>
                            }
                        })
                        .collect_view()}
                </div>
            </div>
        }
    };
    view! {
        <div class="stack projector">
            <div class="actions ends">
                <PageHeading text=words(move |lang| name.read().get(lang).to_owned()) />
                <a class="button quiet" href=Screen::Step(Step::Result).route().to_string()>
                    {t("退出投屏", "Leave")}
                </a>
            </div>
            <NoticeNotApplied />
            <WithReport children=charts />
        </div>
    }
}
