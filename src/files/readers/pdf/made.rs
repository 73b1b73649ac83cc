//! PDFs for tests, written out uncompressed in a font that is not embedded, with each character one em wide.

pub const SIZE: f64 = 10.0;

/// Positions are from the top left corner of an A4 page.
pub fn text(left: f64, baseline: f64, words: &str) -> String {
    let codes: String = words.encode_utf16().map(|unit| format!("{unit:04X}")).collect();
    format!("BT /F1 {SIZE} Tf 1 0 0 1 {left} {} Tm <{codes}> Tj ET\n", 842.0 - baseline)
}

/// A table of three columns with stroked lines. A row of one cell is a band, and `/` breaks a cell's lines, which are
/// centred vertically.
pub fn table(top: f64, rows: &[&[&str]], is_ruled: bool) -> String {
    let mut content = String::new();
    let mut top = top;
    for row in rows {
        let height = 14.0 * row.iter().map(|cell| cell.split('/').count()).max().unwrap() as f64;
        let edges: &[f64] = if row.len() == 1 { &[80.0, 520.0] } else { &[80.0, 150.0, 400.0, 520.0] };
        for (cell, edges) in row.iter().zip(edges.windows(2)) {
            let first = top + (height - 14.0 * cell.split('/').count() as f64) / 2.0 + 11.0;
            for (line, at) in cell.split('/').zip(0..) {
                content += &text(edges[0] + 5.0, first + 14.0 * f64::from(at), line);
            }
            if is_ruled {
                content +=
                    &format!("{} {} {} {height} re S\n", edges[0], 842.0 - top - height, edges[1] - edges[0]);
            }
        }
        top += height;
    }
    content
}

pub fn stream(entries: &str, data: &[u8]) -> Vec<u8> {
    [format!("<< {entries} /Length {} >>\nstream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
}

pub fn file(pages: &[String]) -> Vec<u8> {
    file_of(pages.iter().map(|content| stream("", content.as_bytes())).collect())
}

/// Each page has one of these streams. `/F2` is a symbol font, `/F3` has no known characters, and the form `/Loop` draws
/// itself twice.
pub fn file_of(streams: Vec<Vec<u8>>) -> Vec<u8> {
    let font = |encoding: &str, ordering: &str| {
        format!(
            "<< /Type /Font /Subtype /Type0 /BaseFont /Song /Encoding /{encoding} /DescendantFonts [<< /Type /Font \
            /Subtype /CIDFontType0 /BaseFont /Song /CIDSystemInfo << /Registry (Adobe) /Ordering ({ordering}) /Supplement 4 >> >>] >>"
        )
    };
    let kids: String = (0..streams.len()).map(|page| format!("{} 0 R ", 5 + 2 * page)).collect();
    let fonts = format!(
        "/F1 {} /F2 << /Type /Font /Subtype /Type1 /BaseFont /ZapfDingbats >> /F3 {}",
        font("UniGB-UTF16-H", "GB1"),
        font("Identity-H", "Identity")
    );
    let mut objects: Vec<Vec<u8>> = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".into(),
        format!("<< /Type /Pages /Count {} /Kids [{kids}] /MediaBox [0 0 595 842] >>", streams.len()).into(),
        format!("<< /Font << {fonts} >> /XObject << /Loop 4 0 R >> >>").into(),
        stream("/Subtype /Form /BBox [0 0 9 9]", b"/Loop Do /Loop Do"),
    ];
    for stream in streams {
        objects.push(
            format!("<< /Type /Page /Parent 2 0 R /Resources 3 0 R /Contents {} 0 R >>", objects.len() + 2)
                .into(),
        );
        objects.push(stream);
    }
    let size = objects.len() + 1;
    let mut bytes = b"%PDF-1.7\n".to_vec();
    let mut index = format!("xref\n0 {size}\n0000000000 65535 f \n");
    for (object, number) in objects.iter().zip(1..) {
        index += &format!("{:010} 00000 n \n", bytes.len());
        bytes.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    index += &format!("trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", bytes.len());
    [bytes, index.into()].concat()
}

/// Two pages under a running header, whose table repeats its headings and breaks within a candidate's name.
pub fn notice() -> Vec<String> {
    let headings: &[&str] = &["序号", "议案名称", "备注"];
    let furniture = |number| text(300.0, 45.0, "示例公司通知") + &text(280.0, 800.0, number);
    let first = [
        headings,
        &["非累积投票议案"],
        &["1", "关于修订章程/的议案", "√"],
        &["2.00", "选举董事", "应选（1）/人"],
        &["2.01", "选举欧阳", "√"],
    ];
    let second = [headings, &["", "丙丁为董事", ""], &["2.02", "赵甲", "√"]];
    vec![
        furniture("- 1 -") + &text(80.0, 90.0, "议案如下：") + &table(670.0, &first, true),
        furniture("- 2 -") + &table(80.0, &second, true) + &text(80.0, 160.0, "特此公告。"),
    ]
}
