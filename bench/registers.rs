//! Writes the made-up registers that bench/desk.js imports. Usage: bench_registers FOLDER

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::path::PathBuf::from(std::env::args().nth(1).ok_or("a folder is needed")?);
    let headings =
        ["序号", "持有人名称", "一码通账户号码", "证券账户号码", "证件号码", "持有数量", "联系电话"]
            .map(str::to_owned);
    let holder = |at: u32| {
        let shares = 100 * (at % 19 + 1);
        [
            at.to_string(),
            format!("股东{at}号"),
            format!("18{at:010}"),
            format!("01{at:08}"),
            format!("SAMPLE-ID-{at:08}"),
            shares.to_string(),
            format!("SAMPLE-{at}"),
        ]
    };
    let rows = |count: u32| std::iter::once(headings.clone()).chain((1..=count).map(holder));
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write_row_matrix(0, 0, rows(50_000))?;
    book.save(folder.join("50000.xlsx"))?;
    let text: String = rows(500_000).map(|row| row.join(",") + "\r\n").collect();
    Ok(std::fs::write(folder.join("500000.csv"), encoding_rs::GB18030.encode(&text).0)?)
}
