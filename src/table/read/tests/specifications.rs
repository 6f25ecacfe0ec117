//! What the formats' specifications allow, though few writers use it.

use super::bad_files::{WORKBOOK, zip};
use super::*;

fn mrt(explanation: &str, rows: &str) -> String {
    let rule = "-".repeat(60);
    format!(
        "Byte-by-byte Description of file: t.txt\n{rule}\n   Bytes Format Units Label Explanations\n{rule}\n   \
         1-  4 A4     ---   Name  Name\n   6-  9 F4.1   deg   PA    {explanation}\n{rule}\n{rows}"
    )
}

fn votable(before: &str, fields: &str, cells: &[&str], after: &str) -> String {
    let rows: String = cells.iter().map(|cell| format!("<TR><TD>{cell}</TD></TR>")).collect();
    format!(
        "<VOTABLE><RESOURCE>{before}<TABLE>{fields}<DATA><TABLEDATA>{rows}</TABLEDATA></DATA>{after}</RESOURCE></VOTABLE>"
    )
}

#[test]
fn a_name_may_start_with_the_mark_of_a_comment() {
    let table = only_table(mrt("Angle", "#1   10.0\n# Second night\nb    20.0\n#3   30.0\n"));
    assert_eq!(table.lines()[1..], ["#1|10.0", "b|20.0", "#3|30.0"]);
    let vizier = "#Table\tt:\nName\tP\n \t%\n--\t--\n#1\t4\n#INFO\t3\n# a remark\nb\t2\n";
    assert_eq!(only_table(vizier).lines()[1..], ["#1|4", "b|2"]);
}

#[test]
fn the_null_of_a_cds_table_may_stand_in_a_sentence() {
    for explanation in ["?=-1, Angle", "?=-1; Angle", "[0/180]?=-1.0,Angle", "Angle (?=-1)."] {
        let table = only_table(mrt(explanation, "a    -1.0\nb    20.0\n"));
        assert_eq!(table.lines()[1..], ["a|", "b|20.0"], "{explanation}");
    }
}

#[test]
fn the_null_of_a_votable_may_be_hexadecimal_or_stand_elsewhere() {
    let lender = r#"<PARAM name="n" datatype="short"><VALUES ID="gap" null="255"/></PARAM>"#;
    for (datatype, values, null) in [
        ("short", r#"ref="gap""#, "255"),
        ("short", r#"null="0xFF""#, "255"),
        ("short", r#"null="0X8000""#, "-32768"),
        ("int", r#"null="-1""#, "0xffffffff"),
        ("long", r#"null="+7""#, "0x7"),
    ] {
        let field = format!(r#"<FIELD name="PA" datatype="{datatype}"><VALUES {values}/></FIELD>"#);
        let table = only_table(votable(lender, &field, &[null, "30"], "</TABLE>"));
        assert_eq!(table.lines(), ["PA", "", "30"], "{values}");
    }
}

#[test]
fn a_servers_report_is_told_wherever_it_stands() {
    let field = r#"<FIELD name="P" datatype="int"/>"#;
    for (info, told) in [
        (r#"<INFO name="QUERY_STATUS" value="OVERFLOW"/>"#, "rows are missing"),
        (r#"<INFO name="Warning" value="truncated result (maxtup=1)"/>"#, "rows are missing"),
        (r#"<INFO name="QUERY_STATUS" value="ERROR">Timed out</INFO>"#, "Timed out"),
        (r#"<INFO ID="Error" value="Timed out"/>"#, "Timed out"),
        (r#"<INFO name="QUERY_STATUS" value="OK">No error</INFO>"#, ""),
    ] {
        let (inside, after) = (format!("{info}</TABLE>"), format!("</TABLE>{info}"));
        for (before, after) in [(info, "</TABLE>"), ("", &inside), ("", &after)] {
            let said = only_table(votable(before, field, &["3"], after)).notices;
            assert!(said.contains(told) && said.is_empty() == told.is_empty(), "{info}: {said}");
        }
    }
    assert!(only_table("\\QUERY_STATUS = 'OVERFLOW'\n| P |\n  3\n").notices.contains("missing"));
}

#[test]
fn a_quoted_cell_keeps_lines_that_look_like_rows() {
    for (rest, expected) in [
        ("4,1,\"two tries:\n2,1,poor\"\n6,1,\n", &["4|1|two tries:\n2,1,poor", "6|1|"][..]),
        ("4,1,\"\n2,1,poor\"\n6,1,\n", &["4|1|\n2,1,poor", "6|1|"]),
        ("4,1,\"\n2,1,\"\n", &["4|1|\"", "2|1|\""]),
    ] {
        assert_eq!(only_table(format!("P,dP,remark\n{rest}")).lines()[1..], *expected);
    }
}

#[test]
fn a_formula_that_was_saved_as_zero_has_no_result() {
    let sheet = r#"<worksheet><row><c t="str"><v>P</v></c><c t="str"><v>e_P</v></c></row>
        <row><c><f>C2*100</f><v>0</v></c><c><f>1+1</f><v>2</v></c></row>
        <row><c><f t="array" ref="A3:A4">C3:C4</f><v>0</v></c><c><v>1</v></c></row>
        <row><c><v>0</v></c><c><v>1</v></c></row><row><c><v>0</v></c><c><v>1</v></c></row></worksheet>"#;
    for (calculation, expected) in [
        (r#"<calcPr fullCalcOnLoad="1"/>"#, ["=C2*100|2", "=C3:C4|1", "=|1", "0|1"]),
        (r#"<calcPr calcId="191029"/>"#, ["0|2", "0|1", "0|1", "0|1"]),
    ] {
        let workbook = WORKBOOK[1].1.replace("</sheets>", &format!("</sheets>{calculation}"));
        let mut parts = WORKBOOK.map(|(path, xml)| (path, xml.as_bytes()));
        (parts[0].1, parts[1].1) = (sheet.as_bytes(), workbook.as_bytes());
        assert_eq!(only_table(zip(&parts)).lines()[1..], expected);
    }
}

#[test]
fn a_long_text_may_start_below_its_key_as_the_gaia_archive_writes_it() {
    let ecsv = "# %ECSV 1.0\n# ---\n# meta:\n#   QUERY: \n#   |\n#    SELECT *\n#   JOBID: 1\n\
                # datatype:\n# - {name: P, unit: '%'}\nP\n3\n";
    let table = only_table(ecsv);
    assert_eq!(
        (table.lines(), table.heading.keyword("JOBID")),
        (vec!["P [%]".into(), "3".into()], Some("1"))
    );
}

#[test]
fn bytes_after_the_last_extension_are_passed_over() {
    let whole = only_table(fixture("stars.fits"));
    for trailer in [&b"\x1a"[..], b"<!-- served in 3 ms -->\n", &[7; 2880]] {
        let table = only_table([fixture("stars.fits"), trailer].concat());
        assert!(table.rows == whole.rows && table.notices.contains("are not read"));
    }
}

#[test]
fn a_character_under_any_bar_fails_an_ipac_row() {
    let table = only_table(
        "|name|  P|note|\n|char|int|char|\n Vega   3 good\nSirius  4 good\n Vega   5 cloud\n",
    );
    let failed: Vec<_> = table.rows.iter().map(|row| row.irregularity.is_some()).collect();
    assert_eq!(failed, [false, true, true]);
    assert!(only_table("|name|  P|\n|char|int|\nDeneb   3\n").rows[0].irregularity.is_some());
}

fn arranged(bytes: impl AsRef<[u8]>, separator: &str, header: &str) -> Result<Whole, ReadError> {
    let chosen = Arrangement {
        separator: (!separator.is_empty()).then(|| Delimiter::parse(separator)).transpose()?,
        header: (!header.is_empty()).then(|| HeaderLine::parse(header)).transpose()?,
    };
    Ok(read_document(Document::new(source(bytes), "", None, chosen)?)?.remove(0))
}

#[test]
fn the_users_separator_and_header_overrule_the_guess() {
    let far = format!("{}a,b\n1,2\n", "7,8,9\n".repeat(3000));
    for (text, separator, header, expected) in [
        ("a,b;c\n1,5;2\n", ";", "", &["a,b|c", "1,5|2"][..]),
        ("a,b;c\n1,5;2\n", "comma", "", &["a|b;c", "1|5;2"]),
        ("P:dP\n3:1\n", ":", "", &["P|dP", "3|1"]),
        ("P dP\n1 2\n# x y\n3 4\n", "", "3", &["x|y", "3|4"]),
        ("2019,2020\n3,4\n", "", "1", &["2019|2020", "3|4"]),
        ("P,dP\n3,4\n", "", "none", &["col1|col2", "P|dP", "3|4"]),
        ("name   P\nA 1    3\n", "blanks", "1", &["name|P", "A|1|!"]),
        ("name   P\nA 1    3\n", "aligned", "", &["name|P", "A 1|3"]),
        ("[\"P\"]\tdP\n3\t1\n", "tab", "", &["[\"P\"]|dP", "3|1"]),
        (&far, "", "3001", &["a|b", "1|2"]),
    ] {
        assert_eq!(
            arranged(text, separator, header).unwrap().lines(),
            expected,
            "{separator} {header}"
        );
    }
    let sheet = arranged(fixture("sheets.xlsx"), "", "6").unwrap();
    assert!(sheet.lines()[0].starts_with("HD 1|") && sheet.rows.len() == 1);
    assert!(arranged(fixture("stars.ecsv"), "blanks", "").unwrap().notices.contains("plain text"));
}

#[test]
fn a_separator_or_header_that_cannot_apply_is_refused() {
    for (bytes, separator, header, reason) in [
        (&b"P,dP\n\n3,1\n"[..], "", "2", "Line 2 holds no names"),
        (b"P,dP\n3,1\n", "", "9", "Line 9 holds no names"),
        (b"P,dP\n3,1\n", "", "0", "counted from 1"),
        (b"P,dP\n3,1\n", ";;", "", "one character"),
        (fixture("stars.fits"), ",", "", "Leave out the separator"),
        (fixture("stars.ecsv"), "", "3", "give a separator too"),
    ] {
        assert!(arranged(bytes, separator, header).unwrap_err().text.contains(reason), "{reason}");
    }
}

#[test]
fn a_vizier_header_with_a_name_too_many_is_refused() {
    assert_refused("#Table\tt:\nA\tName\tP\n \t%\n--\t--\na\t4\n", "more names than its rule");
}
