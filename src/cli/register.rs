//! `leiji register`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{Failure, Output, read, terminal, within};
use crate::both;
use crate::files::documents::register_list::register_list;
use crate::files::register::{self, Layout};
use crate::files::tables;
use crate::rules::holder::{Account, Holder};
use crate::rules::quantity::Shares;
use crate::rules::register::Register;
use crate::text::Both;

/// Read a share register: CSV, TSV, xlsx, xlsb, xls, ods or DBF
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// The register, or - for standard input. Further files add to it
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The sheet's number, from 1, where several could be the register. Further ones add to it
    #[arg(long, value_name = "N", value_delimiter = ',')]
    sheet: Vec<NonZeroUsize>,
    /// The columns of 一码通, account, name and shares, from 1, with 0 for none
    #[arg(long, value_name = "Y,A,N,S", value_parser = four_columns)]
    columns: Option<[usize; 4]>,
    /// Accept rows that do not add up to the file's own total, such as a list of the largest holders
    #[arg(long)]
    partial: bool,
}

const AFTER_HELP: &str = "\
Examples:
  leiji register t1300000all.dbf               The holders, with their accounts merged by 一码通
  leiji register register.xlsx --json          For programs
  leiji register free.dbf restricted.dbf       A register that comes in two files
  leiji register list.csv --columns 0,1,2,5    With headings that are not recognised";

#[derive(Serialize)]
struct Listed<'a> {
    holders: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    id: &'a str,
    name: &'a str,
    shares: Shares,
    accounts: &'a [Account],
}

fn four_columns(text: &str) -> Result<[usize; 4], &'static str> {
    let numbers: Option<Vec<usize>> = text.split(',').map(|it| it.trim().parse().ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or("four numbers are needed, such as 0,1,2,5")
}

pub(super) fn run(arguments: &Arguments, output: Output) -> Result<(), Failure> {
    let mut holders = Vec::new();
    for file in &arguments.files {
        let name = (arguments.files.len() > 1).then(|| file.display().to_string());
        let remark = |note: &Both| {
            terminal::remark(name.as_ref().map_or(note.clone(), |it| note.at_name(it)).get(output.lang))
        };
        holders = import(file, holders, arguments, remark).map_err(within(file))?;
    }
    let entries = holders.iter().map(|Holder { id, name, shares, accounts, .. }| Entry {
        id,
        name,
        shares: *shares,
        accounts,
    });
    output.print(&Listed { holders: entries.collect() }, |lang| register_list(lang, &holders))
}

/// The `holders` of the files before, with this one's.
fn import(
    file: &Path,
    mut holders: Vec<Holder>,
    arguments: &Arguments,
    remark: impl Fn(&Both),
) -> Result<Vec<Holder>, Both> {
    let sheets = tables::read(&read(file)?, &|_| ())?;
    let mut layouts: Vec<_> =
        arguments.sheet.iter().map(|sheet| Layout::of_sheet(&sheets, sheet.get() - 1)).collect();
    if layouts.is_empty() {
        layouts.push(Layout::detect(&sheets));
    }
    for mut layout in layouts {
        if let Some(columns) = arguments.columns {
            layout = Layout { columns: columns.map(|column| column.checked_sub(1)), ..layout }
                .with_stated_unit(&sheets);
        }
        let imported = register::read(&sheets, &layout, &|_| ())?;
        if let Some(mismatch) = imported.mismatch().filter(|_| !arguments.partial) {
            return Err(mismatch.then(&both!(
                "如果本来就只是部分名册，请加 --partial。",
                "If it is meant to be partial, add --partial."
            )));
        }
        imported.notes.iter().chain(&imported.mismatch()).for_each(&remark);
        if holders.is_empty() {
            holders = imported.holders;
        } else {
            let cautions;
            (holders, cautions) = register::add_to(&Register::new(holders)?, imported.holders)?;
            cautions.iter().for_each(&remark);
        }
    }
    Ok(holders)
}
