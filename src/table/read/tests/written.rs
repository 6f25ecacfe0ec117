//! What astropy and openpyxl wrote, and the spellings of other writers.

use super::*;

const STARS: [&str; 3] =
    ["HD 1|2263930248734795265|4.2|1.4|30", "Star B|2|1.5|0.5|-80", "C|3||0.25|"];

#[test]
fn every_format_gives_the_same_stars() {
    for (name, bytes) in FIXTURES.iter().filter(|(name, _)| name.starts_with("stars")) {
        let mut table = only_table(bytes);
        // Without the columns of masks.
        for index in (0..table.heading.columns.len()).rev() {
            if let Some((Relation::Remark, _)) = table.heading.columns[index].relation {
                table.heading.columns.remove(index);
                table.rows.iter_mut().for_each(|row| _ = row.cells.remove(index));
            }
        }
        let names = match name.split_once('.').unwrap().1 {
            "fits" | "fits.gz" => "Name|Gaia|P [0.01]|e_P [0.01]|PA [deg]",
            "tex" => "Name|Gaia|P [%]|e_P [%]|PA [°]",
            _ => "Name|Gaia|P [%]|e_P [%]|PA [deg]",
        };
        let lines = table.lines();
        assert_eq!(lines[0], names, "{name}");
        if name.ends_with("mrt") {
            assert_eq!(lines[1..], STARS[..2], "{name}");
        } else {
            assert_eq!(lines[1..], STARS, "{name}");
        }
    }
}

#[test]
fn gzip_and_pipes_change_nothing() {
    for (name, bytes) in FIXTURES.iter().filter(|(name, _)| !name.ends_with("gz")) {
        let (first, second) = bytes.split_at(bytes.len() / 2);
        for packed in [gzip(bytes), [gzip(first), gzip(second), vec![0; 100]].concat()] {
            assert_eq!(try_tables(&packed), try_tables(bytes), "{name}");
        }
        #[cfg(feature = "cli")]
        for piped in [bytes.to_vec(), gzip(bytes)] {
            let document =
                Document::new(Source::stream(Cursor::new(piped)), "", None, Default::default());
            assert_eq!(document.and_then(read_document), try_tables(bytes), "{name}");
        }
    }
}

#[cfg(feature = "cli")]
#[test]
fn a_long_pipe_loses_no_row_where_keeping_ends() {
    let rows: String = (0..30_000).map(|index| format!("{index},1\n")).collect();
    for bytes in [format!("P,e_P\n{rows}").into_bytes(), gzip(format!("P,e_P\n{rows}").as_bytes())]
    {
        let document =
            Document::new(Source::stream(Cursor::new(bytes)), "", None, Default::default())
                .unwrap();
        let lines = read_document(document).unwrap()[0].lines();
        assert!(lines[1..].join("\n") + "\n" == rows.replace(',', "|"));
    }
}

#[test]
fn descriptions_ucds_and_keywords_are_kept() {
    for name in ["stars.ecsv", "stars-binary2.vot"] {
        let column = &only_table(fixture(name)).heading.columns[2];
        assert_eq!(column.description, "Degree of polarization, as measured");
        assert_eq!(column.ucd, "phys.polarization.linear");
    }
    for name in ["stars.ecsv", "stars.fits"] {
        assert_eq!(only_table(fixture(name)).heading.keyword("telescop"), Some("Made-up"));
    }
}

#[test]
fn fits_tables_are_found_behind_images_with_every_type_of_column() {
    let [binary, ascii] = tables(fixture("extensions.fits")).try_into().unwrap();
    assert_eq!((binary.heading.number, &*binary.heading.name), (2, "TYPES"));
    assert_eq!(
        binary.lines(),
        [
            "flag|byte|unsigned|scaled [0.01]|single|double|text",
            "True|255|18446744073709551615|5.2|-99.99|0.30000000000000004|it's",
            "False||0|||inf|"
        ]
    );
    assert_eq!(binary.rows[0].cells[4].number(), Some(-99.99));
    assert!(binary.notices.contains("spectrum, ragged, bits, wave"));
    assert_eq!(binary.heading.keyword("INSTRUME"), Some("Made-up"));
    assert_eq!(
        binary.heading.keyword("REMARK"),
        Some(&*format!("It's {}long", "very ".repeat(20)))
    );

    assert_eq!(
        ascii.lines(),
        ["Name|P [%]|e_P [%]|PA [deg]", "HD 1|4.20|1.4000E+00|30", "B|1.50|5.0000E-01|"]
    );
    let implied = replaced(fixture("extensions.fits"), "  4.20  1.4000D+00", "   420  14.000-001");
    let numbers: Vec<_> =
        tables(implied)[1].rows[0].cells.iter().filter_map(Cell::number).collect();
    assert_eq!(numbers, [4.2, 1.4, 30.0]);
}

#[test]
fn votables_give_every_type_of_field_in_every_serialization() {
    for form in ["tabledata", "binary", "binary2"] {
        let [first, types] = tables(fixture(&format!("types-{form}.vot"))).try_into().unwrap();
        assert_eq!(first.lines(), ["Vmag", "8.2"]);
        assert_eq!((types.heading.number, &*types.heading.name), (2, "types"));
        let expected =
            ["flag|byte|text|wide|single", "True|255|a<b & c|α Cen|-99.99", "False|0||β|"];
        assert_eq!(types.lines(), expected, "{form}");
    }
}

pub(super) const VOTABLE: &str = r#"<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE VOTABLE SYSTEM "VOTable.dtd">
<v:VOTABLE xmlns:v="v"><v:RESOURCE><v:PARAM name="version" value="1 &amp; 2"/>
<v:TABLE ID="fields"><v:FIELD ID="id" name="Name" datatype="char" arraysize="*" unit="--"/>
<v:FIELD ID="P" datatype="float" unit="10**-2"><v:VALUES null="-99.90"/></v:FIELD>
<v:FIELD name="u_P" datatype="short" ucd="meta.code.error"/></v:TABLE>
<v:TABLE ref="fields" nrows="3"><v:DATA><v:TABLEDATA>
<v:TR><v:TD><![CDATA[<é>]]></v:TD><v:TD> 4<!-- c -->.&#50; </v:TD><v:TD>0x1F</v:TD></v:TR>
<v:TR><v:TD/><v:TD>-99.9</v:TD><v:TD>1&deg;</v:TD></v:TR>
<v:TR><v:TD>short</v:TD><v:TD>NaN</v:TD></v:TR>
</v:TABLEDATA></v:DATA></v:TABLE><v:INFO name="QUERY_STATUS" value="OVERFLOW"/></v:RESOURCE></v:VOTABLE>"#;

#[test]
fn a_votable_is_read_in_any_encoding_and_spelling() {
    let latin = VOTABLE.chars().map(|c| c as u8).collect();
    let wide = VOTABLE.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{VOTABLE}").into_bytes(), latin, wide] {
        let table = only_table(bytes);
        assert_eq!(table.lines(), ["Name|P [0.01]|u_P", "<é>|4.2|31", "||1\u{fffd}", "short|||!"]);
        assert_eq!(table.heading.columns[2].relation, Some((Relation::UncertaintyFlag, 1)));
        assert_eq!(table.heading.keyword("version"), Some("1 & 2"));
        assert!(table.notices.contains("limit of rows"));
    }
}

#[test]
fn workbooks_give_percentages_dates_and_merged_headers() {
    for name in ["sheets.xlsx", "sheets-1904.xlsx"] {
        let [night, bands] = tables(fixture(name)).try_into().unwrap();
        assert_eq!(
            night.lines(),
            [
                "Name|Date|UT|P [%]|e_P [%]|PA [deg]",
                "HD 1|2024-02-29|21:27:00|4.2|1.4|30",
                "α & β|1999-12-31T23:59:58||7|0.5|=F6+1"
            ]
        );
        assert_eq!(night.rows[0].place, Place::Row(6));
        assert!(night.notices.contains("The header is row 4"));
        assert!(night.notices.contains("no result for a formula in row 7"));
        assert_eq!((bands.heading.number, &*bands.heading.name), (3, "Bands"));
        assert_eq!(bands.lines(), ["Star|P V|e_P V|P R|e_P R", "A|4.2|1.4|3.1|0.9"]);
    }
}

pub(super) const ECSV: &str = "# %ECSV 1.0\n# ---\n## a comment\n# meta: {note: \"unit: rad\"}\n# datatype:\n\
    # -\n#   name: 'a name'\n#   datatype: string\n#   description: >\n#     unit: deg,\n#     folded\n\
    # - {name: P, unit: &ppm ppm,\n#    datatype: float64}\n#\n# - {\"unit\": *ppm, name: e_P}\n\
    \"a name\" P  e_P\n\"two\n\n# \"\"lines\"\"\"  42.0 14 \n\n# a comment\n\"\" nan \"\"\n007 1\n";

#[test]
fn ecsv_takes_any_yaml_and_quoted_lines() {
    let table = only_table(ECSV);
    let expected = ["a name|P [ppm]|e_P [ppm]", "two\n\n# \"lines\"|42.0|14", "||", "007|1||!"];
    assert_eq!(table.lines(), expected);
    assert_eq!(table.heading.columns[0].description, "unit: deg, folded");
    assert_eq!(table.rows[1].place, Place::Line(22));
    assert_eq!(only_table(ECSV.repeat(2)).rows.len(), 6);
    assert_refused(
        ECSV.to_owned() + &ECSV.replace("&ppm ppm", "&ppm '%'"),
        "other columns or units",
    );
    assert_refused(ECSV.replace("P  e_P", "e_P P"), "names in line 16");
}

pub(super) const IPAC: &str = "\\ A comment = no keyword\n\\band = 'V'\n\
    |--name-|---P--|-e_P-|\n| char  | real | r   |\n|       | 10-2 |     |\n| none  | -9.0 |     |\n\
    \x20HD 1 a   4.2   1.4\n none      -9    0.5\n long name 1.5  0.5\n";

#[test]
fn ipac_has_its_own_nulls_and_no_value_under_a_bar() {
    let table = only_table(IPAC);
    assert_eq!(table.lines()[..3], ["name|P [0.01]|e_P", "HD 1 a|4.2|1.4", "||0.5"]);
    assert!(table.rows[2].irregularity.is_some());
    assert_eq!(table.heading.keywords, [("band".into(), "V".into())]);
}

pub(super) const VIZIER: &str = "#RESOURCE=yCat\n#Name: J/X/1\n#Table\tJ_X_1_pol:\n#Name: J/X/1/pol\n\
    #Column\tPol\t(F4.2)\tDegree\t[ucd=phys.polarization]\n#Column\tu_Pol\t(I1)\tFlag\t[ucd=meta.code.error]\n\
    HD\tPol\tu_Pol\n \t10-2%\t\n--\t---\t-\n12\t420\t1\n\n\
    #Table\tphot:\nHD\tVmag\tDist\n \tmag\t[pc]\n--\t---\t---\n12\t8.2\t2.1\n\n\
    #Table\tJ_X_1_pol:\n#Name: J/X/1/pol\n\
    #Column\tPol\t(F4.2)\tDegree\t[ucd=phys.polarization]\n#Column\tu_Pol\t(I1)\tFlag\t[ucd=meta.code.error]\n\
    HD\tPol\tu_Pol\n \t10-2%\t\n--\t---\t-\n13\t 150\t \n#INFO\tWarning=truncated result (maxtup=1)\n";

#[test]
fn vizier_tables_are_kept_apart_and_their_pieces_joined() {
    for separator in ["\t", ";", "|"] {
        let line = |line: &str| if line.starts_with('#') { line.into() } else { line.replace('\t', separator) } + "\n";
        let [pol, phot] = tables(VIZIER.lines().map(line).collect::<String>()).try_into().unwrap();
        assert_eq!(pol.lines(), ["HD|Pol [0.01 %]|u_Pol", "12|420|1", "13| 150|"]);
        assert_eq!(phot.lines(), ["HD|Vmag [mag]|Dist [log(pc)]", "12|8.2|2.1"]);
        assert_eq!([&*pol.heading.name, &*phot.heading.name], ["J/X/1/pol", "phot"]);
        assert_eq!(pol.heading.columns[1].ucd, "phys.polarization");
        assert_eq!(pol.heading.columns[2].relation, Some((Relation::UncertaintyFlag, 1)));
        assert!(pol.notices.contains("limit of rows"));
    }
}

#[test]
fn a_vizier_table_without_units_or_rule_never_joins_the_one_before() {
    let first = "#Table\tpol:\nP\te_P\n%\t%\n-\t-\n4\t1\n\n";
    for units in ["", "\n", " \t \n"] {
        for comment in ["", "#Table\tphot:\n"] {
            let both = tables(format!("{first}{comment}V\te_V\n{units}-\t-\n8\t2\n"));
            assert_eq!(
                [both[0].lines(), both[1].lines()],
                [["P [%]|e_P [%]", "4|1"], ["V|e_V", "8|2"]]
            );
        }
    }
    assert_eq!(only_table(format!("{first}#Table\tnames:\nHD\n \n--\n12\n")).rows.len(), 1);
}
