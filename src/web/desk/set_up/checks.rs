//! Step 2: the checks before the meeting.

use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::desk::views::overview::CheckRow;
use crate::files::tables::cells;
use crate::files::typed_holder::listed_accounts;
use crate::rules::checks::{Duty, Facts, Nomination, Nominator, Standing};
use crate::rules::notice::{Candidate, Code};
use crate::text::Both;
use crate::text::checks::nominator;
use crate::text::citation::cited;
use crate::web::desk::parts::lists::by_contents;
use crate::web::desk::state::OpenMeeting;
use crate::web::lang::{either, t, text, words};
use crate::web::widgets::fields::{Binding, Checkbox, Kind, Select, SettledField};
use crate::web::widgets::layout::{Card, Cited};

/// The facts as last entered. They run ahead of the stored ones, so that quick edits do not undo each other.
#[derive(Clone, Copy)]
struct Entered {
    meeting: OpenMeeting,
    facts: RwSignal<Facts>,
    checks: Memo<Vec<CheckRow>>,
}

impl Entered {
    fn bind<T: Clone + PartialEq + Send + Sync>(
        self,
        get: impl Fn(&Facts) -> T + Send + Sync + 'static,
        set: impl Fn(&mut Facts, T) + Send + Sync + 'static,
    ) -> Binding<T> {
        Binding::new(
            move || get(&self.facts.read()),
            move |value| {
                self.facts.update(|facts| set(facts, value));
                self.meeting.run(Command::SetFacts(self.facts.get_untracked()));
            },
        )
    }

    fn bind_nomination<T: Clone + PartialEq + Send + Sync + 'static>(
        self,
        code: &Code,
        get: fn(Nomination) -> T,
        set: fn(&mut Nomination, T),
    ) -> Binding<T> {
        let (read, written) = (code.clone(), code.clone());
        self.bind(
            move |facts| get(facts.nominations.get(&read).cloned().unwrap_or_default()),
            move |facts, value| set(facts.nominations.entry(written.clone()).or_default(), value),
        )
    }
}

#[component]
pub fn Checks() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let stored = meeting.watch(|it| it.records.facts.clone());
    let entered = Entered {
        meeting,
        facts: RwSignal::new(stored.get_untracked()),
        checks: meeting.watch(|it| it.checks.clone()),
    };
    Effect::new(move || {
        if !meeting.is_changing.get() && *stored.read() != *entered.facts.read_untracked() {
            entered.facts.set(stored.get());
        }
    });
    let notice_date = entered.bind(|it| it.notice_date.clone(), |it, date| it.notice_date = date);
    let elects = meeting.watch(|it| !it.notice.groups.is_empty());
    view! {
        <div class="stack">
            <Card title=t("按已填数据得出的", "Worked out from your data")>
                <div class="columns">
                    <SettledField
                        label=t("会议通知发出日", "Date of the notice")
                        name="notice_date"
                        kind=Kind::Date
                        value=notice_date
                    />
                    <RecordDate />
                </div>
                <Findings entered />
            </Card>
            <Show when=move || elects.get()>
                <Candidates entered />
                <Duties entered />
            </Show>
        </div>
    }
}

#[component]
fn Duties(entered: Entered) -> impl IntoView {
    let duties =
        move || entered.checks.get().into_iter().filter_map(|it| Some((it.duty?, it.text, it.article)));
    let duty = move |(duty, text, article): (Duty, Both, Both)| {
        let value = entered.bind(
            move |it| it.confirmed.contains(&duty),
            move |it, on| _ = if on { it.confirmed.insert(duty) } else { it.confirmed.remove(&duty) },
        );
        view! {
            <Checkbox
                label=words(move |lang| cited(lang, text.get(lang), article.get(lang)))
                name="duty"
                value
            />
        }
    };
    view! {
        <Card title=t("请逐项确认", "Tick these off")>
            <div class="stack">
                <For each=duties key=by_contents children=duty />
            </div>
        </Card>
    }
}

/// What is worked out about one candidate, or else about the meeting.
#[component]
fn Findings(entered: Entered, #[prop(optional)] about: Option<Code>) -> impl IntoView {
    let finding = |CheckRow { standing, text, article, .. }| {
        let (class, word) = match standing {
            Standing::Met => ("chip good", t("符合", "Met")),
            Standing::Failed => ("chip bad", t("不符", "Not met")),
            Standing::Open => ("chip warn", t("待填", "Open")),
            Standing::Noted => ("chip", t("提示", "Note")),
        };
        view! {
            <span class=class>{word}</span>
            <p>
                <Cited text=either(text) article=either(article) />
            </p>
        }
    };
    let rows = move || {
        entered
            .checks
            .get()
            .into_iter()
            .filter(|it| it.duty.is_none() && it.candidate == about)
            .map(finding)
            .collect_view()
    };
    view! { <div class="findings">{rows}</div> }
}

#[component]
fn Candidates(entered: Entered) -> impl IntoView {
    let Entered { meeting, facts, .. } = entered;
    let candidates = meeting
        .watch(|it| it.notice.groups.iter().flat_map(|group| group.candidates.clone()).collect::<Vec<_>>());
    let unnominated = move || {
        let is_open =
            |it: &Candidate| facts.read().nominations.get(&it.code).is_none_or(|it| it.by.is_none());
        candidates
            .get()
            .into_iter()
            .filter(|it| !it.withdrawn && is_open(it))
            .map(|it| it.code)
            .collect::<Vec<_>>()
    };
    let by_the_board = move |_| {
        for code in untrack(unnominated) {
            facts.write().nominations.entry(code).or_default().by = Some(Nominator::Board);
        }
        meeting.run(Command::SetFacts(facts.get_untracked()));
    };
    let consent = move |it: &Candidate| {
        facts.read().nominations.get(&it.code).map(|it| it.consent_date.clone()).filter(|it| !it.is_empty())
    };
    let standing = move || candidates.get().into_iter().filter(|it| !it.withdrawn);
    let first_consent = move || {
        standing().find_map(|it| consent(&it)).filter(|_| standing().any(|it| consent(&it).is_none()))
    };
    let same_consent = move |_| {
        let date = first_consent().unwrap_or_default();
        for candidate in standing().filter(|it| consent(it).is_none()) {
            facts.write().nominations.entry(candidate.code).or_default().consent_date.clone_from(&date);
        }
        meeting.run(Command::SetFacts(facts.get_untracked()));
    };
    view! {
        <Card title=t("候选人", "Candidates")>
            <div class="actions">
                <Show when=move || { unnominated().len() > 1 }>
                    <button class="small" on:click=by_the_board>
                        {t("未填的都由董事会提名", "The board nominated the rest")}
                    </button>
                </Show>
                <Show when=move || first_consent().is_some()>
                    <button class="small" on:click=same_consent>
                        {text!(
                            "未填的承诺日都是 {}", "The rest also consented on {}", first_consent().unwrap_or_default()
                        )}
                    </button>
                </Show>
            </div>
            <div class="stack">
                <For each=move || candidates.get() key=by_contents let:candidate>
                    <CandidateChecks entered candidate />
                </For>
            </div>
        </Card>
    }
}

#[component]
fn CandidateChecks(entered: Entered, candidate: Candidate) -> impl IntoView {
    let Candidate { code, name, withdrawn } = candidate;
    let (legend, toggle) =
        (format!("{code} {name}"), Command::Withdraw { candidate: code.clone(), withdrawn: !withdrawn });
    let (label, body) = if withdrawn {
        let off = t("已退出选票，其他人的编号不变。", "Off the ballot. The others keep their codes.");
        (t("恢复候选", "Put back on the ballot"), view! { <p class="muted">{off}</p> }.into_any())
    } else {
        (
            t("退选或不得参选", "Withdrawn or barred"),
            view! {
                <NominationFields entered code=code.clone() />
                <Findings entered about=code />
            }
            .into_any(),
        )
    };
    view! {
        <fieldset class="proposal">
            <legend>{legend}</legend>
            {body}
            <button class="small" on:click=move |_| entered.meeting.run(toggle.clone())>
                {label}
            </button>
        </fieldset>
    }
}

#[component]
fn NominationFields(entered: Entered, code: Code) -> impl IntoView {
    let by = entered.bind_nomination(
        &code,
        |it| it.by.map_or(0, |by| by as usize + 1),
        |it, at| it.by = at.checked_sub(1).map(|at| Nominator::ALL[at]),
    );
    let accounts = entered.bind_nomination(
        &code,
        |it| it.accounts.join(" "),
        |it, text| {
            it.accounts = listed_accounts(&text)
                .map(|it| cells::account(it).ok().flatten().unwrap_or_else(|| it.into()))
                .collect()
        },
    );
    let date = entered.bind_nomination(&code, |it| it.date, |it, date| it.date = date);
    let consent = entered.bind_nomination(&code, |it| it.consent_date, |it, date| it.consent_date = date);
    let nominators = Nominator::ALL.map(|by| words(move |lang| nominator(lang, by).to_owned()));
    let options: Vec<_> = [t("未填", "Not entered")].into_iter().chain(nominators).collect();
    let code = StoredValue::new(code);
    let name = move |field: &str| format!("{field}-{}", code.read_value());
    view! {
        <div class="columns">
            <Select label=t("提名人", "Nominated by") name=name("by") options value=by />
            <Show when=move || by.value.get() == Nominator::Holders as usize + 1>
                <SettledField
                    label=t("提名股东的账户（空格分开）", "Their accounts, with spaces between")
                    name=name("accounts")
                    value=accounts
                />
                <SettledField
                    label=t("提名日", "Nominated on")
                    name=name("nominated")
                    kind=Kind::Date
                    value=date
                />
            </Show>
            <SettledField
                label=t("书面承诺日", "Written consent on")
                name=name("consent")
                kind=Kind::Date
                value=consent
            />
        </div>
    }
}

#[component]
pub fn RecordDate() -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let stored = meeting.watch(|it| it.details.record_date.clone());
    let value = Binding::new(move || stored.get(), move |date| meeting.run(Command::SetRecordDate(date)));
    view! { <SettledField label=t("股权登记日", "Record date") name="record_date" kind=Kind::Date value /> }
}
