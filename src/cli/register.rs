//! `leiji register`

use std::path::PathBuf;

use serde::Serialize;

use super::{Failure, Output, read, terminal, within};
use crate::both;
use crate::files::documents::register_list::register_list;
use crate::files::register::{self, Imported, Layout};
use crate::files::tables;
use crate::rules::holder::{Account, Holder};
use crate::rules::quantity::Shares;
use crate::text::Both;

/// Read a share register: CSV, TSV, xlsx, xls or DBF
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// The register, or - for standard input
    file: PathBuf,
    /// The sheet's number, from 1, where several could be the register
    #[arg(long, value_name = "N")]
    sheet: Option<std::num::NonZeroUsize>,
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
    let imported = import(arguments).map_err(within(&arguments.file))?;
    for note in imported.notes.iter().chain(&imported.mismatch()) {
        eprintln!("leiji: {}", terminal::inert(note.get(output.lang)));
    }
    let holders = imported.holders.iter().map(|Holder { id, name, shares, accounts, .. }| Entry {
        id,
        name,
        shares: *shares,
        accounts,
    });
    output.print(&Listed { holders: holders.collect() }, |lang| register_list(lang, &imported.holders))
}

fn import(arguments: &Arguments) -> Result<Imported, Both> {
    let sheets = tables::read(&read(&arguments.file)?, &|_| ())?;
    let mut layout = arguments
        .sheet
        .map_or_else(|| Layout::detect(&sheets), |sheet| Layout::of_sheet(&sheets, sheet.get() - 1));
    if let Some(columns) = arguments.columns {
        layout = Layout { columns: columns.map(|column| column.checked_sub(1)), ..layout }
            .with_stated_unit(&sheets);
    }
    let imported = register::read(&sheets, &layout, &|_| ())?;
    match imported.mismatch().filter(|_| !arguments.partial) {
        Some(mismatch) => Err(mismatch.then(&both!(
            "如果本来就只是部分名册，请加 --partial。",
            "If it is meant to be partial, add --partial."
        ))),
        None => Ok(imported),
    }
}
