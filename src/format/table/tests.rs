//! Each kind of awkward table, read through reader, plan and writer together.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::*;
use crate::format::vocabulary::{Field, Key};

struct Read {
    rows: Vec<(Row, Outcome)>,
    /// Notices and warnings, with their options.
    said: String,
    written: [String; 3],
}

impl Read {
    fn numbers(&self, field: Field) -> Vec<Option<f64>> {
        let rounded = |number: f64| (number * 1e9).round() / 1e9;
        self.rows.iter().map(|(_, outcome)| outcome.value(field).number().map(rounded)).collect()
    }

    fn measurements(&self) -> [Vec<Option<f64>>; 3] {
        [Field::Degree, Field::Sigma, Field::Angle].map(|field| self.numbers(field))
    }

    fn notes(&self, index: usize) -> String {
        self.rows[index].1.notes().join(" ")
    }
}

fn try_read(bytes: &[u8], options: &Options) -> Result<Read, Message> {
    let mut reader = Reader::new(bytes)?;
    let plan = Plan::new(reader.columns(), &reader.sample(), options)?;
    let writers = [Format::Csv, Format::Json, Format::Latex]
        .map(|format| Writer::new(format, reader.columns(), &reader.sample(), &plan));
    let (mut rows, mut tally) = (Vec::new(), Tally::default());
    while let Some(row) = reader.next_row()? {
        let outcome = plan.analyse(&row);
        tally.count(&outcome);
        rows.push((row, outcome));
    }
    let written = writers.map(|writer| {
        let body: String = (0..)
            .zip(&rows)
            .map(|(index, (row, outcome))| writer.row(index, row, outcome))
            .collect();
        writer.start() + &body + writer.end()
    });
    let messages =
        [reader.notices(), &reader.later_notices(), &plan.notices, &tally.warnings()].concat();
    Ok(Read { rows, said: format!("{messages:?}"), written })
}

fn read(text: &str) -> Read {
    try_read(text.as_bytes(), &Options::default())
        .unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

/// As the page holds them.
pub(crate) fn results(text: &str) -> results::Results {
    let mut reader = Reader::new(text.as_bytes()).unwrap();
    let mut sheet = sheet::Sheet::new(&reader);
    while sheet.read_row(&mut reader).unwrap() {}
    let plan = Plan::new(&sheet.columns, &sheet.sample, &Options::default()).unwrap();
    let mut results = results::Results::new(sheet.into(), plan);
    while results.analyse_row() {}
    results
}

fn refusal(bytes: &[u8]) -> String {
    format!("{:?}", try_read(bytes, &Options::default()).err().expect("the table is refused"))
}

/// The same two measurements, as people and programs save them.
const SPELLINGS: [&str; 30] = [
    "name,degree,sigma,angle\nHD 1,2.5,0.5,40\nVega,1.2,0.3,175\n",
    "name,degree,sigma,angle\rHD 1,2.5,0.5,40\rVega,1.2,0.3,175",
    "\u{feff}P,dP,PA\r\n2.5,0.5,40\r\n1.2,0.3,-5\r\n\u{1a}",
    "name, P, e_P, theta\n\"HD 1, east\", 2.5, 0.5, 40\n\"Vega\", \"1.2\", 0.3, 175\n",
    "sep=;\nNuit 3;;;\n;;;\nNom;P [%];dP [%];PA [°]\nHD 1;2,5;0,5;40\n;;;\nVega;1,2;0,3;175\n",
    "name,Pol,e_Pol,PA\nHD 1,\"2,5\",\"0,5\",40\nVega,\"1,2\",\"0,3\",175\n",
    "name\tp[%]\tsigma_P\tEVPA\nHD 1\t2.5\t0.5\t40\n\t1.2\t0.3\t175\n",
    "name\t\tP\tdP\tPA\nAldebaran\t2.5\t0.5\t40\nVega\t\t1.2\t0.3\t175\n",
    "| name | P | dP | PA |\n|---|---|---|---|\n| HD 1 | 2.5 | 0.5 | 40 |\n| Vega | 1.2 | 0.3 | 175 |\n",
    "name P [%] dP [%] PA [deg]\nA 2,5 0,5 40\nB 1,2 0,3 175\n",
    "name   P   dP  PA\n       %   %  deg\n----- --- --- ---\n HD 1 2.5 0.5  40\n Vega 1.2 0.3 175\n",
    "name   note  P    dP   PA\nHD 1         2.5  0.5  40\nVega   a b   1.2  0.3  175\n",
    "# P and PA of night 3\n# id PD ePD EVPA\n# - % % deg\n A 2.5 0.5 +40\n# clouds\n B 1.2 0.3 -5 # thin\n",
    "#name,P,dP,PA\nA,2.5,0.5,40\n#name,P,dP,PA\nB,1.2,0.3,175\n",
    "Night 3 of 2024, 60 cm telescope\n\nname P dP PA\nA 2.5 0.5 40\nB 1.2 0.3 175\n",
    "name,P,dP,PA\n,(%),(%),(deg)\nA,2.5,0.5,40\nname,P,dP,PA\n,(%),(%),(deg)\nB,1.2,0.3,175\n",
    "\"P\" \"dP\" \"PA\"\n\"1\" 2.5 0.5 40\n\"2\" 1.2 0.3 175\n",
    "P,dP,PA\n2.5,0.5,40,\n1.2,0.3,175,\n",
    "name,P,dP,PA\n\"two\nlines\",2.5,0.5,40\n\"say \"\"b\"\"\",1.2,0.3,175\n",
    "name,P,dP,PA\n\"stray,2.5,0.5,40\n\"B\",1.2,0.3,175\n",
    "P,dP,PA\n2.5 %,0.5%,40°\n1.2 %,0.3%,−5°\n",
    "P (ppm),dP (ppm),PA\n25000,5000,40\n12000,3000,175\n",
    "P[%],dP[fraction],PA[rad]\n2.5,0.005,0.6981317007977318\n1.2,0.003,-0.08726646259971647\n",
    "mag,err,Sp,P_V,P_V_err,PA_V\n9,0.1,B2,2.5,0.5,40\n8,0.1,A0,1.2,0.3,175\n",
    "snr,sigma,angle\n5,0.5,40\n4,0.3,175\n",
    "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: id, datatype: string}\n# - name: P\n#   unit: ppm\n# - {name: e_P, description: 'a, b',\n#   unit: '%'}\n# - {name: PA, unit: deg}\nid P e_P PA\n\"HD 1\" 25000 0.5 40\n\"\" 12000 0.3 175\n",
    "# %ECSV 1.0\n# ---\n# delimiter: ','\n# datatype:\n# - {name: P}\n# - {name: e_P}\n# - {name: PA}\nP,e_P,PA\n2.5,0.5,40\n1.2,0.3,175\n",
    "#Column\tPol\t(F4.2)\tDegree\n\nRA\tPol\te_Pol\tPA\n\"h:m:s\"\t%\t%\tdeg\n--\t--\t--\t--\n01 02 03\t2.50\t0.50\t 40\n04 05 06\t1.20\t0.30\t175\n",
    "Title: T\nByte-by-byte Description of file: t.txt\n------\n Bytes Format Units Label Explanations\n------\n  1-  4 A4 --- Name Name\n      5 A1 --- f_Name Flag,\n                 continued (1)\n  7-  9 F3.1 % P Degree\n 11- 13 F3.1 % e_P Error\n 15- 17 I3 deg PA ?=0 Angle\n------\nNote (1): a = 2 nights\n------\nHD 1a 2.5 0.5  40\nVega  1.2 0.3 175\n",
    "P,dP,PA\n2.5E0,5.0D-1,400\n+1.2,.3,175.\n",
];

fn assert_usual(read: &Read, context: &str) {
    let expected = [[2.5, 1.2], [0.5, 0.3], [40.0, 175.0]].map(|pair| pair.map(Some).to_vec());
    assert_eq!(read.measurements(), expected, "{context}");
}

#[test]
fn every_spelling_gives_the_same_measurements() {
    for text in SPELLINGS {
        assert_usual(&read(text), text);
    }
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "Name;P;dP;PA [°]\nŠtar é;2,5;0,5;40\nB;1,2;0,3;175\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let encoded: [Vec<u8>; 5] = [
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ];
    for bytes in encoded {
        let read = try_read(&bytes, &Options::default()).unwrap();
        assert_usual(&read, &format!("{bytes:?}"));
        assert_eq!(read.rows[0].0.cells[0], "Štar é");
    }
}

#[test]
fn stokes_parameters_are_divided_by_i_only_where_they_are_not_yet() {
    for (text, said) in [
        ("I,Q,U,dQ,dU\n200,6,8,2,2", "divided by I"),
        ("i,q,u,dq,du\n200,6,8,2,2", "divided by i"),
        ("Q,U,dQ,dU\n3,4,1,1", "taken as normalized"),
        ("I,q,u,dq,du\n200,3,4,1,1", "not divided by I"),
        ("I,Q[%],U[%],dQ,dU\n200,3,4,1,1", ""),
        ("I[mag],Q_V,U_V,eQ_V,eU_V\n12,3,4,1,1", "taken as normalized"),
        ("I,Q,U,dQ,dU,q,u,dq,du\n200,6,8,9,9,3,4,1,1", ""),
        ("q,u,sigma\n3,4,1", "no unit"),
    ] {
        let read = read(text);
        assert_eq!(read.measurements()[..2], [[Some(5.0)], [Some(1.0)]], "{text}");
        assert!(read.said.contains(said), "{text}: {}", read.said);
    }
}

#[test]
fn stokes_parameters_are_checked_against_degree_and_angle() {
    let read = read(
        "q,u,dq,du,P[%],PA\n0.0300,0,0.01,0.01,3.00,0\n0.0300,0,0.01,0.01,2.83,0\n0.0300,0,0.01,0.01,3.00,90\n",
    );
    assert_eq!(read.numbers(Field::Degree), [Some(0.03); 3]);
    assert_eq!(read.notes(0), "");
    assert!(read.notes(1).contains("degree differs") && read.notes(2).contains("turned by 90°"));
    for said in
        ["are used, not the degree", "taken as fraction", "debiased already", "turned by 90°"]
    {
        assert!(read.said.contains(said), "{said}: {}", read.said);
    }
}

#[test]
fn a_bad_row_keeps_its_place_and_says_why() {
    let cases = [
        ("b,NA,1,30", "P is missing (NA)"),
        ("b,3,-999,30", "dP is missing (-999)"),
        ("b,3,0,30", "dP must be above zero"),
        ("b,<3,1,30", "P is not a number"),
        ("b,3", "ends after 2 of 4"),
        ("b,3,5,1,30", "left over: 30"),
        ("b,\"1,234\",1,30", "P is ambiguous"),
    ];
    for (row, reason) in cases {
        let read = read(&format!("name,P,dP,PA\na,2.5,1,30\n{row}\nc,4,1,30\n"));
        assert_eq!(read.numbers(Field::Degree), [Some(2.5), None, Some(4.0)], "{row}");
        assert!(read.notes(1).contains(reason), "{row}: {}", read.notes(1));
        assert_eq!(read.rows[1].0.line, 3);
    }
}

#[test]
fn cells_that_may_have_shifted_give_no_number() {
    let between_blanks = read("id P dP PA\na 3 1 30\nb 1 30\nHD 2 3 1 30\nc 4 1 30\n");
    assert_eq!(between_blanks.numbers(Field::Degree), [Some(3.0), None, None, Some(4.0)]);
    let unquoted_comma = read("name,P,dP\na,3,5,1\nb,2,5,1\n");
    assert_eq!(unquoted_comma.numbers(Field::Degree), [None, None]);
    let joined = read("P,dP\n3,1\ndP,P\n1,3\nP,dP\n4,1\n");
    assert_eq!(joined.numbers(Field::Degree), [Some(3.0), None, None, Some(4.0)]);
}

#[test]
fn without_an_angle_there_are_no_results_for_it() {
    assert!(!read("P,dP\n3,1\n").written[..2].concat().contains("angle"));
    let read = read("P,dP,PA\n3,1,--\n3,1,0\n");
    assert_eq!(read.numbers(Field::Degree), [Some(3.0); 2]);
    assert_eq!(read.numbers(Field::Angle), [None, Some(0.0)]);
    assert_eq!(read.numbers(Field::AngleHalfWidth)[0], None);
}

#[test]
fn a_named_column_brings_its_band_along() {
    let text = b"P_B,sP_B,PA_B,P_V,sP_V,PA_V\n9,9,9,2.5,0.5,40\n9,9,9,1.2,0.3,175\n";
    assert!(refusal(text).contains("--column degree=P_B"));
    let options = Options { columns: [(Key::Degree, Some(3))].into(), ..Options::default() };
    assert_usual(&try_read(text, &options).unwrap(), "");
}

#[test]
fn what_cannot_be_read_is_named() {
    let long_line = format!("P,dP\n{}\n", "1".repeat(MAX_LINE_BYTES + 1));
    let wide = format!("P,dP{0}\n3,1{0}\n", ",1".repeat(MAX_COLUMNS));
    let cases: [(&[u8], &str); 14] = [
        (b"", "empty"),
        (b"P,dP\n", "no rows"),
        (b"SIMPLE  =                    T", "FITS"),
        (b"<?xml version=\"1.0\"?>\n<VOTABLE version=\"1.4\">", "VOTable"),
        (b"\\fixlen = T\n|  P |  dP |\n|real| real|\n  3.0   1.0\n", "IPAC"),
        (b"PK\x03\x04rest", "Excel"),
        (b"\x1f\x8b\x08", "compressed"),
        (b"P,dP,PA,PA\n3,1,30,2\n", "--column angle=3"),
        (b"P,SNR\n3,2\n", "--column sigma=NAME"),
        (b"a,b\n3,1\n", "--column degree=NAME"),
        (b"I[Jy],Q[mJy],U[mJy],dQ,dU\n1,2,3,1,1\n", "different units"),
        (b"P,dP,PA\n%,%,arcmin\n3,1,30\n", "degrees or radians"),
        (long_line.as_bytes(), "Line 2 is longer"),
        (wide.as_bytes(), "5000 columns"),
    ];
    for (bytes, named) in cases {
        assert!(refusal(bytes).contains(named), "{named}: {}", refusal(bytes));
    }
}

#[test]
fn text_stays_text_in_every_format() {
    let read = read(
        "name,dec,id,degree,sigma,degree_input\n=1+1,-35:34:47,4000000000000000123,3,1,-1e-3\n\
         [x_1] & 5% <\\b>,+02 10 00,0042,3,1,-2+cmd|x\n@a,-05d10m,--,3,1,+SUM(1)\n",
    );
    let [csv, json, latex] = &read.written;
    let starts = [
        "name,dec,id,degree_input_input,sigma_input,degree_input,snr,",
        "'=1+1,-35:34:47,4000000000000000123,3,1,-1e-3,3,",
        "[x_1] & 5% <\\b>,+02 10 00,0042,3,1,'-2+cmd|x,3,",
        "'@a,-05d10m,--,3,1,'+SUM(1),3,",
    ];
    for (line, start) in csv.lines().zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
    let json: serde_json::Value = serde_json::from_str(json).unwrap();
    assert_eq!(json[0]["input"]["id"], "4000000000000000123");
    assert_eq!(json[0]["input"]["name"], "=1+1");
    assert!(
        latex.contains(r"{}[x\_1] \& 5\% \textless{}\textbackslash{}b\textgreater{} & +02 10 00"),
        "{latex}"
    );
}

#[test]
fn damaged_tables_neither_panic_nor_lose_their_shape() {
    const PIECES: [&[u8]; 18] = [
        b",",
        b";",
        b"\t",
        b" ",
        b"|",
        b"\n",
        b"\r",
        b"\"",
        b"#",
        b"-",
        b"[",
        b")",
        b"\xff",
        b"\0",
        b"1e308",
        b"99999999999",
        "σ°".as_bytes(),
        b",q,u,I,dq,du",
    ];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    let mut below = |limit: usize| (random.next_u64() % limit as u64) as usize;
    let mut tables_read = 0;
    for _ in 0..3000 {
        let mut bytes = SPELLINGS[below(SPELLINGS.len())].as_bytes().to_vec();
        for _ in 0..=below(5) {
            let start = below(bytes.len() + 1);
            let end = bytes.len().min(start + below(4));
            bytes.splice(start..end, PIECES[below(PIECES.len())].iter().copied());
        }
        let Ok(read) = try_read(&bytes, &Options::default()) else { continue };
        tables_read += 1;
        let records: Result<Vec<_>, _> =
            csv::Reader::from_reader(read.written[0].as_bytes()).into_records().collect();
        let objects: Vec<serde_json::Value> = serde_json::from_str(&read.written[1]).unwrap();
        assert_eq!([records.unwrap().len(), objects.len()], [read.rows.len(); 2], "{bytes:?}");
        assert!(
            read.rows
                .iter()
                .all(|(_, outcome)| outcome.answer.is_some() || !outcome.notes().is_empty())
        );
    }
    assert!(tables_read > 1000, "{tables_read}");
}
