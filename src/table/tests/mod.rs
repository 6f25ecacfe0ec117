//! Each kind of awkward table, read through reader, plan and writer together.

mod companions;
mod fuzz;
mod headings;
mod lookalikes;
mod output;
mod read_back;
mod round_trip;
mod rows;
mod spellings;
mod treatment;
mod units;

use crate::tests::own_fields;
use spellings::assert_usual;

use super::read::{Document, Source};
use super::*;
use crate::engine::results::Field;
use crate::key::Key;
use crate::page::sheet::{Results, Sheet};

struct Read {
    rows: Vec<(Row, Outcome)>,
    /// Notices and warnings, with their options.
    said: String,
    written: [String; 4],
}

impl Read {
    fn numbers(&self, field: Field) -> Vec<Option<f64>> {
        let rounded = |number: f64| (number * 1e9).round() / 1e9;
        self.rows.iter().map(|(_, outcome)| outcome.value(field).number().map(rounded)).collect()
    }

    fn measurements(&self) -> [Vec<Option<f64>>; 3] {
        [Field::Degree, Field::Sigma, Field::Angle].map(|field| self.numbers(field))
    }

    /// The degree, sigma and angle of the first row.
    fn first(&self) -> [Option<f64>; 3] {
        self.measurements().map(|column| column[0])
    }

    fn unit(&self) -> String {
        self.rows[0].1.value(Field::Unit).to_string()
    }

    fn notes(&self, index: usize) -> String {
        self.rows[index].1.notes().join(" ")
    }
}

pub(super) fn reader(bytes: &[u8]) -> Result<Reader, Message> {
    let source = Source::seekable(std::io::Cursor::new(bytes.to_vec()));
    Reader::new(Document::new(source, "", None, Default::default())?.open(0)?)
}

fn texts(row: &Row) -> Vec<String> {
    row.cells.iter().map(|cell| cell.text().into()).collect()
}

fn try_read(bytes: &[u8], options: &Options) -> Result<Read, Message> {
    let mut reader = reader(bytes)?;
    let plan = Plan::new(&reader.sample, options)?;
    let writers = [Format::Csv, Format::Json, Format::Latex, Format::Ecsv]
        .map(|format| Writer::new(format, &Frame::new(&reader.sample, &plan)));
    let (mut rows, mut tally) = (Vec::new(), Tally::default());
    while let Some(row) = reader.next_row()? {
        let outcome = Outcome::new(&plan, &row);
        tally.count(&outcome);
        rows.push((row, outcome));
    }
    let written = writers.map(|writer| {
        let body: String = (0..)
            .zip(&rows)
            .map(|(index, (row, outcome))| writer.row(index, row, outcome))
            .collect();
        writer.start().to_owned() + &body + writer.end()
    });
    let messages =
        [&reader.notices[..], &reader.later_notices(), &plan.notices, &tally.warnings()].concat();
    Ok(Read { rows, said: format!("{messages:?}"), written })
}

fn read(text: &str) -> Read {
    try_read(text.as_bytes(), &Options::default())
        .unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

/// `asked` is like a link: `degree=@P_V` names a column, and `unit=flux` is a setting.
fn try_with(text: &str, asked: &str) -> Result<Read, Message> {
    let sample = reader(text.as_bytes())?.sample;
    let mut options = Options::default();
    for (name, value) in asked.split('&').filter_map(|pair| pair.split_once('=')) {
        let key = Key::from_name(name).unwrap();
        match value.strip_prefix('@') {
            Some("none") => _ = options.columns.insert(key, None),
            Some(column) => _ = options.columns.insert(key, Some(sample.find(column)?)),
            None => options.settings.set(key, value),
        }
    }
    try_read(text.as_bytes(), &options)
}

fn read_with(text: &str, asked: &str) -> Read {
    try_with(text, asked).unwrap_or_else(|error| panic!("{text} with {asked}: {error:?}"))
}

fn question(text: &str, asked: &str) -> Message {
    try_with(text, asked).err().unwrap_or_else(|| panic!("{text} with {asked} is read"))
}

/// As the page holds them.
fn try_results(bytes: &[u8], options: &Options) -> Result<Results, Message> {
    let mut reader = reader(bytes)?;
    let mut sheet = Sheet::new(&reader);
    while sheet.read_row(&mut reader)? {}
    let plan = Plan::new(&sheet.sample, options)?;
    let mut results = Results::new(sheet.into(), plan);
    while results.analyse_row() {}
    Ok(results)
}

pub(crate) fn results(text: &str) -> Results {
    try_results(text.as_bytes(), &Options::default()).unwrap()
}

fn refusal(bytes: &[u8]) -> String {
    format!("{:?}", try_read(bytes, &Options::default()).err().expect("the table is refused"))
}

#[test]
fn stokes_parameters_are_divided_by_i_only_where_they_are_not_yet() {
    let doubts =
        ["divided by I, which", "divided by i, which", "are taken as normalized", "no unit"];
    let [divided, by_small_i, normalized, no_unit] = doubts;
    for (text, expected) in [
        ("I,Q,U,dQ,dU\n200,6,8,2,2", &[divided][..]),
        ("i,q,u,dq,du\n200,6,8,2,2", &[by_small_i]),
        ("Q,U,dQ,dU\n3,4,1,1", &[normalized, no_unit]),
        ("I,q,u,dq,du\n200,3,4,1,1", &[normalized, no_unit]),
        ("I,Q[%],U[%],dQ,dU\n200,3,4,1,1", &[]),
        ("I[mag],Q_V,U_V,eQ_V,eU_V\n12,3,4,1,1", &[normalized, no_unit]),
        ("I,Q,U,dQ,dU,q,u,dq,du\n200,6,8,9,9,3,4,1,1", &[no_unit]),
        ("q,u,sigma\n3,4,1", &[no_unit]),
        ("q,u,err\n3,4,1", &[no_unit]),
        ("q,u\n3 ± 1,4 ± 1", &[no_unit]),
        ("I,Q,U\n200 ± 0,6 ± 2,8 ± 2", &[]),
        ("q,u,sigma\n3 ± 1,4 ± 1,7", &[no_unit]),
        ("I,err,Q,err,U,err\n200,0,6,2,8,2", &[]),
    ] {
        let read = read(text);
        assert_eq!(read.measurements()[..2], [[Some(5.0)], [Some(1.0)]], "{text}");
        let raised: Vec<_> = doubts.into_iter().filter(|doubt| read.said.contains(doubt)).collect();
        assert_eq!(raised, expected, "{text}: {}", read.said);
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
fn a_column_that_may_mean_something_else_is_pointed_out() {
    assert!(read("P,PA,sigma\n3,30,1\n").said.contains("though it follows the angle"));
    assert!(read("q,u,dq,du,rho\n3,4,1,1,0.5\n").said.contains("SomeColumn(Correlation)"));
}

#[test]
fn what_is_no_measured_degree_is_pointed_out() {
    let flagged = read("l_P,P,e_P\n<,3,1\n,3,1\n");
    assert_eq!(flagged.numbers(Field::Degree), [None, Some(3.0)]);
    assert!(read("P_debiased,e_P\n3,1\n").said.contains("debiased already"));
    assert!(read("name,P,e_P\na,3,1\nTotal,3,1\n").notes(1).contains("sums the others"));
}

#[test]
fn a_sheet_gives_back_its_rows_and_withholds_a_garbled_one_from_the_calculator() {
    let results = results("name,P,dP,note\né,3,1,\nb,3,0,x\nc,3,5,1,30\n");
    assert_eq!(texts(&results.sheet.row(0)), ["é", "3", "1", ""]);
    assert_eq!([0, 1, 2].map(|row| results.inputs(row).is_some()), [true, true, false]);
}

#[test]
fn without_an_angle_there_are_no_results_for_it() {
    // A script finds the same names whatever the table.
    let json: serde_json::Value = serde_json::from_str(&read("P,dP\n3,1\n").written[1]).unwrap();
    for field in own_fields() {
        assert_eq!(
            json[0].get(field.name()).unwrap().is_null(),
            field.quantity().is_angular() || field.name().starts_with("corrected"),
            "{field:?}"
        );
    }
    let read = read("P,dP,PA\n3,1,--\n3,1,0\n");
    assert_eq!(read.numbers(Field::Degree), [Some(3.0); 2]);
    assert_eq!(read.numbers(Field::Angle), [None, Some(0.0)]);
    assert_eq!(read.numbers(Field::AngleHalfWidth)[0], None);
}

#[test]
fn a_named_column_brings_its_band_along() {
    let text = b"P_B,sP_B,PA_B,P_V,sP_V,PA_V\n9,9,9,2.5,0.5,40\n9,9,9,1.2,0.3,175\n";
    assert!(refusal(text).contains(r#"Column(Degree, "P_B")"#));
    let options = Options { columns: [(Key::Degree, Some(3))].into(), ..Options::default() };
    assert_usual(&try_read(text, &options).unwrap(), "");
}

#[test]
fn what_cannot_be_read_is_named() {
    let long_line = format!("P,dP\n{}\n", "1".repeat(1_000_001));
    let wide = format!("P,dP{0}\n3,1{0}\n", ",1".repeat(5000));
    let preamble = format!("#{}\n", "x".repeat(999)).repeat(1000) + "P,dP\n3,1\n";
    let cases: [(&[u8], &str); 13] = [
        (b"", "empty"),
        (b"P,dP\n", "no rows"),
        (b"P,dP,PA,PA\n3,1,30,2\n", "SomeColumn(Angle)"),
        (b"P,SNR\n3,2\n", "SomeColumn(Sigma)"),
        (b"mag,err,P\n9,0.1,3\n", "SomeColumn(Sigma)"),
        (b"I,Q,U,sigma\n100,3,4,1\n", "SomeColumn(SigmaStokesQ)"),
        (b"P[mag],eP[mag]\n0.05,0.01\n", "Convert it to percent"),
        (b"a,b\n3,1\n", "SomeColumn(Degree)"),
        (b"I[Jy],Q[mK],U[mK],dQ,dU\n1,2,3,1,1\n", "different units"),
        (b"P,dP,PA\n%,%,gon\n3,1,30\n", "degrees or radians"),
        (long_line.as_bytes(), "Line 2 is longer"),
        (preamble.as_bytes(), "comments and empty lines above"),
        (wide.as_bytes(), "5000 columns"),
    ];
    for (bytes, named) in cases {
        assert!(refusal(bytes).contains(named), "{named}: {}", refusal(bytes));
    }
}
