//! A register's sheet and the sheets that go on with it, with every row accounted for.

use super::Imported;
use super::columns::Columns;
use super::layout::{Layout, Role};
use super::merge::Merger;
use super::rows::{Line, Reader};
use super::totals::{self, Totals};
use crate::both;
use crate::files::tables::accounts::{self, Numbering};
use crate::files::tables::headings::{Headings, TITLE_ROWS, names_a_part};
use crate::files::tables::notes::{self, Kind, Notes, SheetNotes, sheet_left_out};
use crate::files::tables::units::{self, Counting};
use crate::files::tables::{Grid, Progress, Row, cells, each_row};
use crate::text::Both;

/// Reads every row, or names the first few that are faulty.
pub(crate) fn read_with_notes(
    sheets: &[Grid],
    layout: &Layout,
    progress: Progress,
) -> Result<(Imported, Notes), Both> {
    let grid = layout.checked(sheets)?;
    let (headings, chosen) = (layout.headings(grid), layout.sheet.unwrap_or(0));
    let columns = Columns::new(layout, &headings);
    let mut notes = sheets[0].notes.clone();
    let stated_unit = check_unit(layout, grid, &headings, &mut notes)?;
    let numbering = [Role::Yimatong, Role::Account]
        .map(|role| numbering(grid, &headings, layout.column(role), &mut notes));
    let (mut merger, mut totals) = (Merger::new(&columns, grid.len()), Totals::default());
    let continued = chosen + sheets[chosen + 1..].iter().take_while(|it| goes_on(it, layout)).count();
    for (at, grid) in sheets.iter().enumerate() {
        if !(chosen..=continued).contains(&at) {
            notes.absorb(other_sheet(grid), None);
            continue;
        }
        let shares_label = headings.text(layout.column(Role::Shares));
        let reader = Reader {
            grid,
            layout,
            headings: &headings,
            columns: &columns,
            numbering,
            stated_unit,
            shares_label,
        };
        let name = (sheets.len() > 1).then_some(grid.name.as_str());
        let read = read_sheet(&reader, at == chosen, &mut merger, &mut totals, progress);
        notes.absorb(read.map_err(|it| name.map_or(it.clone(), |name| it.at_name(name)))?, name);
    }
    let (imported, merged) = merger.finish(&totals)?;
    notes.absorb(merged, None);
    let notes = notes.shortened();
    Ok((Imported { notes: notes.lines(), ..imported }, notes))
}

/// The unit that the sheet states. Two statements that differ leave it to the user, who can choose any but 股.
fn check_unit(layout: &Layout, grid: &Grid, headings: &Headings, notes: &mut Notes) -> Result<u64, Both> {
    let (stated, doubt) = layout
        .stated_unit(grid)
        .or_else(|it| if layout.unit == 1 { Err(it) } else { Ok((layout.unit, None)) })?;
    notes.doubts.extend(doubt);
    if layout.unit != 1 {
        let unit = units::name(layout.unit, Counting::Shares);
        notes.add(Kind::Assumed, unit.at(&both!("股数的单位", "Unit of the shares")));
    }
    let heading = headings.text(layout.column(Role::Shares));
    if names_a_part(&heading) && !heading.contains("普通股") && !heading.contains(['含', '合', '总']) {
        notes.add(
            Kind::Doubt,
            both!(
                "“{heading}”可能只是持股的一部分。限售股和质押的股份同样有表决权。",
                "“{heading}” may be only a part of each holding. Locked-up and pledged shares vote too."
            ),
        );
    }
    Ok(stated)
}

fn numbering(grid: &Grid, headings: &Headings, column: Option<usize>, notes: &mut Notes) -> Numbering {
    // A footnote may have a long number in it, but it fills no row.
    let rows = || grid.rows(headings.body).filter(|row| row.filled().count() > 2);
    let numbering = Numbering::of(rows().map(|row| row.cell(column)));
    let numbered = || rows().any(|row| row.cell(column).contains(|c: char| c.is_ascii_digit() && c != '0'));
    match column {
        Some(column) if numbering == Numbering::Own && numbered() => {
            let own = both!(
                "不是中国结算的号码格式，按公司自己的编号读入；网络投票将无法按账户对上。",
                "These are not the depository's numbers, and are read as the company's own. Online votes will not match them."
            );
            notes.add(Kind::Doubt, own.at(&headings.label(column)));
            Numbering::Own
        }
        _ => Numbering::Depository,
    }
}

fn has_account(row: Row, column: Option<usize>) -> bool {
    let cell = row.cell(column);
    cell.len() >= 8
        && accounts::usual_form(cell).is_ok_and(|it| it.is_some_and(|id| accounts::shape(&id).is_some()))
}

/// Whether a sheet begins with a holder in the same columns, as when a long list spills over.
fn goes_on(grid: &Grid, layout: &Layout) -> bool {
    grid.rows(0).next().is_some_and(|first| {
        [Role::Yimatong, Role::Account].iter().any(|&role| has_account(first, layout.column(role)))
            && cells::is_figure(first.cell(layout.column(Role::Shares)))
            && !cells::is_figure(first.cell(layout.column(Role::Name)))
    })
}

fn other_sheet(grid: &Grid) -> Notes {
    let mut notes = Notes::default();
    if grid.rows(0).take(2 * TITLE_ROWS).any(|row| (0..row.width()).any(|at| has_account(row, Some(at)))) {
        let reason = both!(
            "也列有账户，但没有读入。如果它是名册的另一部分，请再把它追加进来。",
            "It lists accounts too, and was left out. If it is another part of the register, add it as well."
        );
        notes.add(Kind::Doubt, sheet_left_out(grid, reason));
    } else {
        notes.add(Kind::LeftOut, sheet_left_out(grid, both!("不是名册。", "Not a register.")));
    }
    notes
}

fn read_sheet<'a>(
    reader: &Reader<'a>,
    is_first: bool,
    merger: &mut Merger<'a>,
    totals: &mut Totals,
    progress: Progress,
) -> Result<Notes, Both> {
    let (grid, headings) = (reader.grid, reader.headings);
    let mut notes = SheetNotes::new(grid);
    if is_first {
        each_row(headings.titles(), |row| read_title(reader, row, totals, &mut notes))?;
    } else {
        notes.others.add(
            Kind::Doubt,
            both!(
                "没有表头，按前一张工作表的续表读入。",
                "It has no headings, and was read as going on from the sheet before."
            ),
        );
    }
    let rows = grid.rows(if is_first { headings.body } else { 0 }).zip(1_usize..).map(|(row, done)| {
        if done.is_multiple_of(20_000) {
            progress(done);
        }
        row
    });
    let mut after_totals = false;
    each_row(rows, |row| {
        match reader.line(row, after_totals, &mut notes)? {
            Line::Holding(holding) => {
                after_totals = false;
                notes.read(row);
                totals.overall.extend(
                    Some(reader.in_fields(row)?).filter(|it| totals.overall.is_empty() && !it.is_empty()),
                );
                return merger.add(row, holding);
            }
            Line::Totals(stated) => {
                after_totals = true;
                notes.row(row, notes::TOTAL);
                totals.below.push(stated);
            }
            Line::LeftOut(reason) => notes.row(row, reason),
        }
        Ok(())
    })?;
    notes.others.doubts.extend(second_list(reader));
    Ok(notes.finish(|column| headings.label(column), |column| reader.columns.is_used(column)))
}

/// Two lists side by side, of which the chosen columns are one.
fn second_list(Reader { headings, columns, .. }: &Reader) -> Option<Both> {
    let unread = |names| (0..headings.width()).find(|&at| !columns.is_used(at) && headings.is(at, names));
    let doubt = both!(
        "这里像是并排的另一份名单，没有读入。请把它移到第一份的下面，或另行追加。",
        "This looks like a second list beside the first, and was not read. Move it under the first, or add it afterwards."
    );
    unread(cells::NAME).and(unread(cells::ACCOUNT)).map(|column| doubt.at(&headings.label(column)))
}

fn read_title(reader: &Reader, row: Row, totals: &mut Totals, notes: &mut SheetNotes) -> Result<(), Both> {
    let under = |role| reader.layout.column(role);
    if has_account(row, under(Role::Account))
        && cells::is_figure(row.cell(under(Role::Shares)))
        && !row.filled().any(|it| it.contains([':', '：']))
    {
        return Err(both!(
            "这一行像是股东，却在表头的上面。请把表头移到最上面。",
            "This looks like a holder, but is above the headings. Move the headings to the top."
        ));
    }
    // A title's figure is no row's, so only one that is exact is held against the rows.
    let rounded = row.filled().any(|cell| cell.contains(['万', '亿']) && cell.contains(char::is_numeric));
    let stated =
        totals::read(row, "", reader.layout.unit).ok().flatten().filter(|it| !it.is_empty() && !rounded);
    notes.row(row, if stated.is_some() { notes::TOTAL } else { notes::TITLE });
    totals.overall.extend(stated);
    Ok(())
}
