//! Step 2: the checks before the meeting.

use leptos::prelude::*;

use super::clerk::Clerk;
use crate::desk::actions::Command;
use crate::desk::overview::CheckRow;
use crate::files::tables::cells;
use crate::files::typed_holder::listed_accounts;
use crate::rules::checks::{Duty, Facts, Nomination, Nominator, Standing};
use crate::rules::notice::{Candidate, Code};
use crate::text::checks::nominator;
use crate::text::citation::cited;
use crate::web::lang::{lang, t, words};
use crate::web::widgets::fields::{Binding, checkbox, select, settled_field};
use crate::web::widgets::{self, block, button, card, each_time, live, paragraph, views, when};

/// The facts as last entered. They run ahead of the stored ones, so that quick edits do not undo each other.
#[derive(Clone, Copy)]
struct Entered {
    clerk: Clerk,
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
                self.clerk.run(Command::SetFacts(self.facts.get_untracked()));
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

    fn findings(self, about: Option<Code>) -> AnyView {
        live(move || {
            let rows = self.checks.read();
            block(
                "findings",
                rows.iter().filter(|it| it.duty.is_none() && it.candidate == about).map(finding).collect(),
            )
        })
    }
}

pub fn view(clerk: Clerk) -> AnyView {
    let stored = clerk.watch(|it| it.records.facts.clone());
    let entered = Entered {
        clerk,
        facts: RwSignal::new(stored.get_untracked()),
        checks: clerk.watch(|it| it.checks.clone()),
    };
    Effect::new(move || {
        if !clerk.changing.get() && *stored.read() != *entered.facts.read_untracked() {
            entered.facts.set(stored.get());
        }
    });
    let candidates = clerk
        .watch(|it| it.notice.groups.iter().flat_map(|group| group.candidates.clone()).collect::<Vec<_>>());
    let duties = move || {
        entered
            .checks
            .read()
            .iter()
            .filter_map(|it| Some((it.duty?, it.text.clone(), it.article.clone())))
            .collect::<Vec<_>>()
    };
    let duty = move |(duty, text, article): (Duty, crate::text::Both, crate::text::Both)| {
        let ticked = entered.bind(
            move |it| it.confirmed.contains(&duty),
            move |it, on| _ = if on { it.confirmed.insert(duty) } else { it.confirmed.remove(&duty) },
        );
        checkbox(words(move |lang| cited(lang, text.get(lang), article.get(lang))), "duty", ticked)
    };
    let unnominated = move || {
        let (facts, all) = (entered.facts.read(), candidates.get());
        let open = |it: &Candidate| facts.nominations.get(&it.code).is_none_or(|it| it.by.is_none());
        all.into_iter().filter(|it| !it.withdrawn && open(it)).map(|it| it.code).collect::<Vec<_>>()
    };
    let by_the_board = move || {
        for code in untrack(unnominated) {
            entered.facts.write().nominations.entry(code).or_default().by = Some(Nominator::Board);
        }
        clerk.run(Command::SetFacts(entered.facts.get_untracked()));
    };
    let shortcut = when(
        move || unnominated().len() > 1,
        move || button("small", t("未填的都由董事会提名", "The board nominated the rest"), by_the_board),
    );
    block(
        "stack",
        views![
            card(t("按已填数据得出的", "Worked out from your data"), views![entered.findings(None)]),
            card(
                t("候选人", "Candidates"),
                views![
                    block(
                        "columns",
                        views![settled_field(
                            t("会议通知发出日", "Date of the notice"),
                            "notice_date",
                            "date",
                            entered.bind(|it| it.notice_date.clone(), |it, date| it.notice_date = date)
                        )]
                    ),
                    shortcut,
                    each_time(
                        move || candidates.get(),
                        move |all| block("stack", all.into_iter().map(|it| candidate(entered, it)).collect())
                    ),
                ]
            ),
            card(
                t("请逐项确认", "Tick these off"),
                views![each_time(duties, move |all| block("stack", all.into_iter().map(duty).collect()))]
            ),
        ],
    )
}

fn finding(row: &CheckRow) -> AnyView {
    let (class, word) = match row.standing {
        Standing::Met => ("chip good", lang().pick("符合", "Met")),
        Standing::Failed => ("chip bad", lang().pick("不符", "Not met")),
        Standing::Open => ("chip warn", lang().pick("待填", "Open")),
        Standing::Noted => ("chip", lang().pick("提示", "Note")),
    };
    let text = widgets::cited(row.text.get(lang()).to_owned(), row.article.get(lang()).to_owned());
    view! { <span class=class>{word}</span><p>{text}</p> }.into_any()
}

fn candidate(entered: Entered, Candidate { code, name, withdrawn }: Candidate) -> AnyView {
    let toggle = Command::Withdraw { candidate: code.clone(), withdrawn: !withdrawn };
    let label = if withdrawn {
        t("恢复候选", "Put back on the ballot")
    } else {
        t("退选或不得参选", "Withdrawn or barred")
    };
    let toggle = button("small", label, move || entered.clerk.run(toggle.clone()));
    let body = match withdrawn {
        true => views![paragraph(
            "muted",
            t("已退出选票，其他人的编号不变。", "Off the ballot. The others keep their codes.")
        )],
        false => views![nomination(entered, &code), entered.findings(Some(code.clone()))],
    };
    view! { <fieldset class="proposal"><legend>{format!("{code} {name}")}</legend>{body}{toggle}</fieldset> }
        .into_any()
}

fn nomination(entered: Entered, code: &Code) -> AnyView {
    let by = entered.bind_nomination(
        code,
        |it| it.by.map_or(0, |by| by as usize + 1),
        |it, at| it.by = at.checked_sub(1).map(|at| Nominator::ALL[at]),
    );
    let accounts = entered.bind_nomination(
        code,
        |it| it.accounts.join(" "),
        |it, text| {
            let typed = listed_accounts(&text);
            it.accounts =
                typed.map(|it| cells::account(it).ok().flatten().unwrap_or_else(|| it.into())).collect();
        },
    );
    let (date, consent) = (
        entered.bind_nomination(code, |it| it.date, |it, date| it.date = date),
        entered.bind_nomination(code, |it| it.consent_date, |it, date| it.consent_date = date),
    );
    let options = [t("未填", "Not entered")]
        .into_iter()
        .chain(Nominator::ALL.map(|by| words(move |lang| nominator(lang, by).to_owned())));
    let suffix = code.clone();
    block(
        "columns",
        views![
            select(t("提名人", "Nominated by"), &format!("by-{code}"), options.collect(), by),
            when(
                move || by.value.get() == Nominator::Holders as usize + 1,
                move || views![
                    settled_field(
                        t("提名股东的账户（空格分开）", "Their accounts, with spaces between"),
                        &format!("accounts-{suffix}"),
                        "text",
                        accounts
                    ),
                    settled_field(t("提名日", "Nominated on"), &format!("nominated-{suffix}"), "date", date),
                ]
                .into_any()
            ),
            settled_field(t("书面承诺日", "Written consent on"), &format!("consent-{code}"), "date", consent),
        ],
    )
}
