//! Telling the holder what has changed on the paper since it was filled in.

use crate::files::outline::{Carried, Term};
use crate::text::Lang;

fn name(lang: Lang, term: Term) -> &'static str {
    match term {
        Term::Names => lang.pick("公司或会议的名称", "the company's or the meeting's name"),
        Term::Date => lang.pick("会议日期", "the date"),
        Term::Seats => lang.pick("应选人数（您的票数随之变化）", "the seats, and so your votes"),
        Term::RecordDate => lang.pick("股权登记日", "the record date"),
        Term::Hours => lang.pick("网络投票时间", "the online hours"),
        Term::Platform => lang.pick("投票代码或平台", "the voting code or site"),
        Term::Rules => lang.pick("适用的规则", "the rules"),
    }
}

pub fn worded(lang: Lang, carried: &Carried) -> String {
    let changed = carried.changed.iter().map(|&term| name(lang, term).to_owned()).collect();
    let lists = [
        (lang.pick("改过的有：", "Changed: "), &changed),
        (lang.pick("新增的，还没有填：", "New, and not filled in: "), &carried.added),
        (lang.pick("编号变了，所填跟着走：", "Under a new code, with your mark: "), &carried.moved),
        (lang.pick("名称改了，所填不变：", "Renamed, with your mark kept: "), &carried.renamed),
        (lang.pick("已不在选票上，所填已去掉：", "Gone, and your mark with it: "), &carried.dropped),
    ];
    let mut said = String::from(lang.pick(
        "选票的内容改过。您先前填的已经带过来，请再核对一遍。",
        "This ballot has changed. What you filled in before is carried over: please check it again.",
    ));
    for (label, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
        said.extend(["\n", label, &lang.list(list), lang.pick("。", ".")]);
    }
    said
}
