//! Files that are cut short, corrupt, made to exhaust a reader, or of another format.

use rawzip::{CompressionMethod, ZipArchiveWriter};

use super::*;

/// A ZIP archive of these parts.
pub(super) fn zip(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = ZipArchiveWriter::new(&mut bytes);
    for &(path, content) in parts {
        let file = archive.new_file(path).compression_method(CompressionMethod::DEFLATE);
        let (mut entry, config) = file.start().unwrap();
        let mut writer =
            config.wrap(flate2::write::DeflateEncoder::new(&mut entry, Compression::fast()));
        writer.write_all(content).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

/// As Excel writes them: shared and rich text, and cells that skip columns.
pub(super) const WORKBOOK: [(&str, &str); 5] = [
    (
        "xl/worksheets/a.xml",
        r#"<worksheet><sheetData><row r="2"><c r="A2" t="s"><v>0</v></c><c r="C2" t="inlineStr"><is><t>e_P</t></is></c></row>
        <row><c s="1"><v>4.2000000000000003E-2</v></c><c/><c><f>1+1</f><v>1.4</v></c></row>
        <row><c s="1"><v>0.015</v></c><c s="2"><v>59</v></c><c s="1"><v>0.005</v></c><c r="XFD4" s="1"/></row>
        <row><c><v>0.03</v></c><c t="e"><v>#DIV/0!</v></c><c><v>1</v></c></row></sheetData></worksheet>"#,
    ),
    ("xl/workbook.xml", r#"<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>"#),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<R><Relationship Id="a" Type="x/worksheet" Target="worksheets/a.xml"/>
        <Relationship Id="b" Type="x/sharedStrings" Target="/xl/text.xml"/>
        <Relationship Id="c" Type="x/styles" Target="styles.xml"/></R>"#,
    ),
    ("xl/text.xml", "<sst><si><r><t>P</t></r><r><t>ol</t></r><rPh><t>sound</t></rPh></si></sst>"),
    (
        "xl/styles.xml",
        r#"<s><cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="14"/></cellXfs></s>"#,
    ),
];

fn workbook(sheet: &str) -> Vec<u8> {
    let mut parts = WORKBOOK.map(|(path, xml)| (path, xml.as_bytes()));
    parts[0].1 = sheet.as_bytes();
    zip(&parts)
}

#[test]
fn a_number_without_the_percent_format_of_its_column_is_not_guessed_at() {
    let expected = ["Pol [%]||e_P", "4.2||1.4", "1.5|1900-02-28|0.5%", "0.03|#DIV/0!|1|!"];
    let table = only_table(workbook(WORKBOOK[0].1));
    assert_eq!(table.lines(), expected);
    assert!(table.notices.contains("“Pol” has the percent format, but “e_P” has not"));
}

#[test]
fn no_cut_of_a_file_with_a_known_end_loses_rows_unnoticed() {
    let has_known_end =
        |name: &str| ["fits", "gz", "vot", "xlsx"].iter().any(|end| name.ends_with(end));
    for (name, bytes) in FIXTURES.iter().filter(|(name, _)| has_known_end(name)) {
        let whole = try_tables(bytes).unwrap_or_default();
        for length in (100..bytes.len()).step_by(37) {
            // A FITS file may end after any extension.
            if let Ok(tables) = try_tables(&bytes[..length]) {
                assert!(whole.starts_with(&tables), "{name}, cut at {length}");
            }
        }
    }
    assert_refused(&fixture("stars.fits")[..100], "cut short: it ends inside the primary header");
    assert_refused(&fixture("stars.fits.gz")[..200], "gzip file is cut short");
    assert_refused(&fixture("stars-binary.vot")[..900], "VOTable is cut short");
    assert_refused(&fixture("sheets.xlsx")[..2000], "ZIP archive is cut short");
    assert_refused(&fixture("stars-tabular.tex")[..150], "ends before \\end{tabular}");
    assert_refused(&fixture("stars.ecsv")[..100], "ends inside its header");
}

#[test]
fn text_that_is_cut_inside_its_last_number_is_pointed_out() {
    let cut = |name: &str, end: &str| {
        let text = str::from_utf8(fixture(name)).unwrap();
        only_table(&text[..text.find(end).unwrap() + end.len()])
    };
    for (name, end) in [("stars.mrt", "0.5 -8"), ("stars.tbl", "0.5  -8")] {
        assert!(cut(name, end).rows[1].irregularity.is_some(), "{name}");
        assert!(cut(name, &format!("{end}0")).rows[1].irregularity.is_none(), "{name}");
    }
    assert!(cut("stars.ecsv", " -8").notices.contains("cut short"));
    assert_eq!(cut("stars.ecsv", " -80\n").notices, "");
}

#[test]
fn a_fits_header_that_lies_is_refused() {
    let card = |keyword: &str, value: &str| format!("{keyword:8}= {value:>20}");
    for (keyword, truth, lie, reason) in [
        ("NAXIS2", "3", "1000000000000", "claims 1000000000000 rows"),
        ("NAXIS2", "3", "18446744073709551615", "claims 18446744073709551615 rows"),
        ("NAXIS2", "3", "-3", "no valid NAXIS2"),
        ("NAXIS2", "3", "0", "does not match its data"),
        ("NAXIS1", "28", "27", "gives a row 27 bytes, but its columns 28"),
        ("TFIELDS", "5", "999999999", "no valid TFORM6"),
        ("GCOUNT", "1", "0", "no room for its rows"),
    ] {
        assert_refused(
            replaced(fixture("stars.fits"), &card(keyword, truth), &card(keyword, lie)),
            reason,
        );
    }
    assert_refused(
        format!("{:80}{}", card("SIMPLE", "T"), " ".repeat(9_000_000)),
        "limit of 100000 cards",
    );
}

#[test]
fn a_votable_that_lies_or_points_elsewhere_is_refused() {
    for form in ["tabledata", "binary", "binary2"] {
        let lying = replaced(fixture(&format!("stars-{form}.vot")), "<TABLE", "<TABLE nrows=\"4\"");
        assert_refused(lying, "claims 4 rows, but has 3");
    }
    let with = |data: &str| {
        format!(
            r#"<VOTABLE><TABLE><FIELD name="a" datatype="char" arraysize="*"/><DATA>{data}</DATA></TABLE></VOTABLE>"#
        )
    };
    let stream = |letters: &str| {
        with(&format!("<BINARY><STREAM encoding='base64'>{letters}</STREAM></BINARY>"))
    };
    assert_eq!(only_table(stream("AAAA&#10;Amhp")).lines(), ["a", "hi"]);
    assert_refused(stream("AAAAA2hp"), "end inside row 1");
    assert_refused(stream("f////2hp"), "limit of 1 MB");
    assert_refused(stream("AAAA?mhp"), "base64");
    assert_refused(with("<BINARY><STREAM href='rows.bin'/></BINARY>"), "not fetched");
    assert_refused(with("<FITS/>"), "as FITS");
    assert_refused(with("<TABLEDATA></TR>"), "damaged");
    assert_refused(
        r#"<VOTABLE><INFO value="ERROR">No such table</INFO></VOTABLE>"#,
        "No such table",
    );
}

#[test]
fn xml_is_read_under_limits_and_without_entities() {
    let entities = r#"<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>"#;
    for (xml, reason) in [
        (format!("{entities}<VOTABLE>&b;</VOTABLE>"), "XML entities"),
        (format!("<VOTABLE>{}", "<RESOURCE>".repeat(10_000)), "limit of 100 levels"),
        (format!("<VOTABLE><a b='{}'/></VOTABLE>", "c".repeat(1_000_001)), "limit of 1 MB"),
    ] {
        assert_refused(&xml, reason);
        assert_refused(workbook(&xml), reason);
    }
    assert_refused(format!("<VOTABLE><TABLE>{}", "<FIELD/>".repeat(5001)), "5000 columns");
    assert_refused(format!("<VOTABLE>{}", "<TABLE><FIELD/></TABLE>".repeat(1001)), "1000 tables");
    assert_refused(workbook(r#"<row><c r="XFD1"><v>1</v></c></row>"#), "5000 columns");
}

#[test]
fn yaml_is_read_under_limits() {
    let ecsv = |meta: &str| {
        format!("# %ECSV 1.0\n# ---\n# datatype: [{{name: P}}]\n# meta:\n{meta}\nP\n1\n")
    };
    let level = |n: usize| format!("#  a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let laughs = "#  a0: &a0 ha\n".to_owned() + &(1..40).map(level).collect::<String>();
    assert_eq!(only_table(ecsv(&laughs)).lines(), ["P", "1"]);
    assert_refused(ecsv(&format!("#  {}a", "- ".repeat(10_000))), "limit of 100 levels");
    assert_refused(ecsv("#  a: [b"), "YAML fails in line");
}

#[test]
fn compression_bombs_are_refused() {
    let member = gzip(&b"3,1\n".repeat(250_000));
    assert_refused([gzip(b"P,e_P\n"), member.repeat(1000)].concat(), "limit of 100 times its size");
    assert_refused(gzip(&gzip(b"P,e_P\n3,1\n")), "compressed twice");

    // A sheet's size stands 24 bytes into its record in the archive's list.
    let claiming = |size: u32| {
        let mut bytes = workbook(WORKBOOK[0].1);
        let record = bytes.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
        bytes[record + 24..record + 28].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    assert_refused(claiming(4_000_000_000), "limit of 100 times its size");
    assert_refused(claiming(10), "stated size and checksum");
}

#[test]
fn a_wrong_checksum_is_found_before_any_row_is_read() {
    let mut bytes = gzip(&[&b"P,e_P\n"[..], &b"3,1\n".repeat(100_000)].concat());
    let checksum = bytes.len() - 8;
    bytes[checksum] ^= 1;
    assert!(
        Document::new(source(bytes), "", None, Default::default())
            .is_err_and(|error| error.text.contains("gzip file is damaged"))
    );
}

#[test]
fn other_formats_are_refused_by_name() {
    let cases: [(&[u8], &str); 14] = [
        (fixture("image.fits"), "Python package"),
        (&fixture("extensions.fits")[..2 * 2880], "Python package"),
        (b"[\n {\"P\": 3, \"e_P\": 1}\n]", "JSON"),
        (b"{ \"P\": [3], \"e_P\": [1] }", "JSON"),
        (b"<!DOCTYPE html>\n<pre>\nByte-by-byte Description of file: a", "HTML"),
        (b"<table border=\"1\"><tr><td>3</td></tr></table>", "HTML"),
        (b"<?xml version=\"1.0\"?><Workbook>", "Excel workbook in XML"),
        (b"<?xml version=\"1.0\"?><stars/>", "XML other than a VOTable"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
        (b"\x89HDF\r\n", "HDF5"),
        (b"BZh91AY&SY", "bzip2"),
        (&zip(&[("content.xml", b"")]), "OpenDocument"),
        (&zip(&[("stars.csv", b"")]), "ZIP archive"),
        (b"\x01\x02\0\x03\x04\x05\x06\x07\x08", "binary file"),
    ];
    for (bytes, name) in cases {
        assert_refused(bytes, name);
    }
}

#[test]
fn plain_text_that_resembles_a_format_stays_plain_text() {
    for text in [
        "# from \\begin{tabular}{cc}\nP,e_P\n3,1\n",
        "#Table 2\nP e_P\n3 1\n",
        "| P | e_P |\n|---|---|\n| 3 | 1 |\n",
        "[1] Night one\nP e_P\n3 1\n",
    ] {
        assert_eq!(
            only_table(text).rows[0].cells.iter().filter_map(Cell::number).collect::<Vec<_>>(),
            [3.0, 1.0]
        );
    }
}
