//! What a notice says that the announcement must say again, so that the secretary need not type it.

use serde::{Deserialize, Serialize};

use super::arrangements::record_dates;
use super::words::{after_number, half_width, squeezed};
use crate::files::stored::particulars::Particular;
use crate::say;
use crate::text::Lang;

const LONGEST: usize = 60;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Circumstances {
    /// `YYYY-MM-DD`.
    pub record_date: Option<String>,
    pub particulars: Vec<(Particular, String)>,
}

impl Circumstances {
    pub fn read(text: &str) -> Self {
        let word = |label| {
            let line = text.lines().map(half_width).find(|line| line.contains(label))?;
            let word = line.split_once(label)?.1.split_whitespace().next()?;
            Some(word.split("证券简称").next()?.split("公告编号").next()?.to_owned())
        };
        let found = [
            (Particular::StockCode, word("证券代码:").filter(|it| it.len() == 6)),
            (Particular::ShortName, word("证券简称:")),
            (Particular::Convener, rest_of_line(text, "召集人")),
            (Particular::Place, rest_of_line(text, "地点")),
        ];
        let is_sound = |it: &String| (1..=LONGEST).contains(&it.chars().count());
        Self {
            record_date: record_dates(text).into_iter().next(),
            particulars: found
                .into_iter()
                .filter_map(|(it, text)| Some((it, text.filter(is_sound)?)))
                .collect(),
        }
    }

    pub fn lines(&self, lang: Lang) -> Vec<String> {
        let particulars = self.particulars.iter().map(|(it, text)| (it.name(lang), text));
        let record_date = self.record_date.iter().map(|date| (lang.pick("股权登记日", "Record date"), date));
        particulars
            .chain(record_date)
            .map(|(label, text)| say!(lang, "{label}：{text}", "{label}: {text}"))
            .collect()
    }
}

/// What follows a label, unless a PDF may have carried some of it over to the next line.
fn rest_of_line(text: &str, label: &str) -> Option<String> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let rest = lines.find_map(|line| {
        let (before, rest) = line.split_once(['：', ':'])?;
        (before.trim_end().ends_with(label) && !before.contains("登记") && !before.contains("联系"))
            .then_some(rest)
    })?;
    let is_labelled = |line: &str| {
        line.split_once('：')
            .is_some_and(|(label, _)| label.chars().count() <= 16 && !label.contains(['，', '。']))
    };
    let begins_afresh = |line: &str| after_number(&squeezed(line)).is_some() || is_labelled(line);
    let (value, is_ended) = rest.split_once(['。', '；']).map_or((rest, false), |(value, _)| (value, true));
    (is_ended || lines.next().is_none_or(begins_afresh)).then(|| value.trim().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        Circumstances::read(text).lines(Lang::Zh).join("|")
    }

    #[test]
    fn what_is_plainly_labelled_is_read() {
        let notice = "证券代码：３００９９９　证券简称：示例科技　公告编号：2027-021\n2、召集人：公司董事会\n\
            3、股权登记日：2027 年 5 月 13 日（星期四）\n4、登记地点：证券部\n5、现场会议地点：示例路 1 号（三楼）。";
        assert_eq!(
            read(notice),
            "证券代码：300999|证券简称：示例科技|召集人：公司董事会|会议地点：示例路 1 号（三楼）|股权登记日：2027-05-13"
        );
    }

    #[test]
    fn shanghais_layout_is_read() {
        let notice = "召开地点：示例路 1 号\n网络投票起止时间：自2027年5月20日\n\
            股份类别\t股票代码\t股票简称\t股权登记日\t最后交易日\nＡ股\t603999\t示例科技\t2027/5/13\t－";
        assert_eq!(read(notice), "会议地点：示例路 1 号|股权登记日：2027-05-13");
    }

    #[test]
    fn what_may_be_cut_short_is_left_to_the_secretary() {
        assert_eq!(
            read("会议地点：示例市示例区示例路\n18 号三楼会议室。\n证券代码：3009\n股权登记日：另行公告"),
            ""
        );
    }
}
