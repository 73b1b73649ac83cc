//! The first screen: the way in for a shareholder, the ballot at work, and the ways in for the company.

use leptos::prelude::*;

use super::demonstration::Demonstration;
use super::entrance::{Latest, Picker};
use super::making::Making;
use crate::web::lang::{Text, t};
use crate::web::widgets::files::OfflineDownload;
use crate::web::widgets::layout::{Card, PageHeading};
use crate::web::widgets::text::{Button, Paragraph};

#[component]
pub fn Welcome(making: Making) -> impl IntoView {
    let lead = t(
        "每一股的票数等于应选人数，可以集中投给一人，也可以分开投。多投一票，选票就可能作废。",
        "Each share carries as many votes as there are seats, to pile on one candidate or spread. One vote too many can void a ballot.",
    );
    let privacy = t(
        "您选的文件和填的内容只留在这台设备上，不会发给任何人。示例里的公司和人名都是虚构的。",
        "What you pick and type stays on this device, and is sent to nobody. The samples' company and people are made up.",
    );
    view! {
        <div class="front">
            <div class="hero">
                <PageHeading text=t("累积投票：不填错，不算错", "Cumulative voting, filled in and counted right") />
                <Paragraph class="lead" text=lead />
            </div>
            <div class="for-holders">
                <ForShareholders making />
            </div>
            <Demonstration />
            <div class="for-companies stack">
                <ForSecretaries />
                <Paragraph class="muted" text=privacy />
            </div>
        </div>
    }
}

#[component]
fn ForShareholders(making: Making) -> impl IntoView {
    let exchange = t(
        "上市公司的网络投票在交易所进行（券商软件或交易所的投票平台）。这里帮您把票填对，再列出照着输入的清单。",
        "A listed company's online votes are cast at the exchange, in your broker's app or on its site. Here you get the ballot right, and a list to key in there.",
    );
    view! {
        <Card title=t("我是股东：从会议通知开始", "I am a shareholder: start from the notice")>
            <Picker making />
            <Latest making />
            <Paragraph class="muted" text=exchange />
            <div class="links">
                <Button class="quiet" label=t("粘贴通知的文字", "Paste the notice") on_press=move || making.begin(None) />
                <Link to="?#sample=own" label=t("试填一张示例选票", "Try a sample ballot") />
                <Link to="?#guide" label=t("股东指南", "Guide (in Chinese)") />
            </div>
        </Card>
    }
}

#[component]
fn ForSecretaries() -> impl IntoView {
    let about = t(
        "会前预演各方的票数，会上签到、计票、出文件，全程不需要网络。",
        "Preview the vote beforehand. On the day, take attendance, count and print, with no network.",
    );
    view! {
        <Card title=t("我是董事会秘书、计票人或律师", "I am the secretary, a counter or the lawyer")>
            <Paragraph class="muted" text=about />
            <div class="actions">
                <Link class="button" to="?#desk" label=t("打开计票台", "Open the desk") />
                <Link class="button" to="?#preview" label=t("投票预演", "Preview allocations") />
                <Link class="button" to="?#recount" label=t("律师复算", "Recount, for lawyers") />
            </div>
            <div class="links">
                <Link to="?#desk/sample" label=t("试算一场示例会议", "Try a sample meeting") />
                <Link to="?#guide/secretary" label=t("董秘指南", "Secretary's guide (in Chinese)") />
                <OfflineDownload />
            </div>
        </Card>
    }
}

#[component]
fn Link(#[prop(optional)] class: &'static str, to: &'static str, label: Text) -> impl IntoView {
    view! {
        <a class=class href=to>
            {label}
        </a>
    }
}
