//! Rows and cells that hold no measurement, or only seem to.

use super::{Field, Key, Options, read, try_read};

#[test]
fn a_bad_row_keeps_its_place_and_says_why() {
    let cases = [
        ("b,NA,1,30", "P is missing (NA)"),
        ("b,3,-999,30", "dP is missing (-999)"),
        ("b,3,0,30", "dP must be above zero"),
        ("b,<3,1,30", "P is a limit"),
        ("b,3:,1,30", "P is not a number"),
        ("b,999.9,1,30", "P is missing (999.9)"),
        ("b,3", "ends after 2 of 4"),
        ("b,3,5,1,30", "left over: 30"),
        ("b,\"1,234\",1,30", "P is ambiguous"),
    ];
    for (row, reason) in cases {
        let read = read(&format!("name,P,dP,PA\na,2.5,1,30\n{row}\nc,4,1,30\n"));
        assert_eq!(read.numbers(Field::Degree), [Some(2.5), None, Some(4.0)], "{row}");
        assert!(read.notes(1).contains(reason), "{row}: {}", read.notes(1));
        assert_eq!(read.rows[1].0.place.number(), 3);
    }
}

#[test]
fn one_column_can_hold_a_whole_measurement() {
    for text in ["P\n3 ± 1", "name P\nA 3 ± 1", "P name\n3±1 A", "name\tP\n3C 66\t3 +/- 1"] {
        assert_eq!(read(text).measurements(), [[Some(3.0)], [Some(1.0)], [None]], "{text}");
    }
}

#[test]
fn a_value_never_stands_in_for_the_error_beside_it() {
    for (cell, reason) in [
        ("3", "P's error is missing"),
        ("3 ± 0", "P's error must be above zero"),
        ("3 ± -999", "P's error is missing (-999)"),
        ("<3", "P is a limit"),
        ("3 ± 1e-2", "P is not a number"),
        ("3 ± 1 ± 2", "P is not a number"),
        ("3 +1/-2", "P is not a number"),
    ] {
        let read = read(&format!("name,P\na,2.5 ± 1\nb,{cell}\nc,4 ± 2\n"));
        assert_eq!(read.numbers(Field::Sigma), [Some(1.0), None, Some(2.0)], "{cell}");
        assert!(read.notes(1).contains(reason), "{cell}: {}", read.notes(1));
    }
    assert_eq!(read("P,eP\n3,1 ± 0.1\n3,2\n").numbers(Field::Sigma), [None, Some(2.0)]);
    for (key, header) in [(Key::Degree, "x"), (Key::Sigma, "P")] {
        let options = Options { columns: [(key, Some(0))].into(), ..Options::default() };
        let read = try_read(format!("{header},PA\n3 ± 1,30\n").as_bytes(), &options).unwrap();
        assert_eq!(read.measurements(), [[Some(3.0)], [Some(1.0)], [Some(30.0)]], "{header}");
    }
    assert!(read("q,u\n-3+-1,4+-1\n").written[0].contains("\n'-3+-1,4+-1,"));
}

#[test]
fn cells_that_may_have_shifted_give_no_number() {
    let between_blanks = read("id P dP PA\na 3 1 30\nb 1 30\nStar 2 3 1 30\nc 4 1 30\n");
    assert_eq!(between_blanks.numbers(Field::Degree), [Some(3.0), None, None, Some(4.0)]);
    let offset = read("name P dP PA note\nVega 3 1 30 ok\n3C 66 5 1 30\n");
    assert_eq!(offset.numbers(Field::Degree), [Some(3.0), None]);
    let unquoted_comma = read("name,P,dP\na,3,5,1\nb,2,5,1\n");
    assert_eq!(unquoted_comma.numbers(Field::Degree), [None, None]);
    let unnamed_last = read("night,P,dP\n7,3,1,30\n9,4,1,40\n");
    assert_eq!(unnamed_last.numbers(Field::Degree), [None, None]);
    let counted = read("id,P,dP,PA\n1,3,1,30,0\n2,4,1,40,1\n");
    assert_eq!(counted.numbers(Field::Degree), [None, None]);
    let joined = read("P,dP\n3,1\ndP,P\n1,3\nP,dP\n4,1\n");
    assert_eq!(joined.numbers(Field::Degree), [Some(3.0), None, None, Some(4.0)]);
}

#[test]
fn ditto_marks_take_no_row_with_them() {
    for separator in [",", " ", "\t"] {
        let text = "name,P,eP,PA\nA,5,1,30\n\",4,1,30\n\",3,1,30\n\",2,1,30\n\",1,1,30\n";
        let degrees = read(&text.replace(',', separator)).numbers(Field::Degree);
        assert_eq!(degrees, [5.0, 4.0, 3.0, 2.0, 1.0].map(Some), "{separator:?}");
    }
}

#[test]
fn commas_between_thousands_are_no_sign_of_decimal_commas() {
    let read = read("I;Q;U;eQ;eU\n12,345;3;4;1;1\n1,000,000;30000;40000;1000;1000\n");
    assert_eq!(read.numbers(Field::Degree), [None, Some(5.0)]);
}

#[test]
fn an_error_in_brackets_counts_in_the_last_digits() {
    for (cell, expected) in [
        ("4.20(50)", [4.2, 0.5]),
        ("4.20 (5)", [4.2, 0.05]),
        ("4.2(14)", [4.2, 1.4]),
        ("4.2(1.4)%", [4.2, 1.4]),
        ("4,20(50)", [4.2, 0.5]),
        ("42(5)e-1", [4.2, 0.5]),
    ] {
        for name in ["P", "P(err)"] {
            assert_eq!(
                read(&format!("name;{name}\na;{cell}")).first()[..2],
                expected.map(Some),
                "{cell}"
            );
        }
    }
    assert_eq!(read("P,e_P\n4.2(1),0.5").first()[1], Some(0.5));
}

#[test]
fn a_row_that_numbers_the_columns_is_no_measurement() {
    for text in [
        "name P dP PA\n1 2 3 4\na 4.2 0.5 30",
        "name,P,dP,PA\n,%,%,deg\n1,2,3,4\na,4.2,0.5,30",
        "1;2;3\nP;dP;PA\n4,2;0,5;30",
        "P dP PA\n[1] [2] [3]\n4.2 0.5 30",
    ] {
        assert_eq!(read(text).numbers(Field::Degree), [Some(4.2)], "{text}");
    }
    let whole = read("P,dP,PA\n1,2,3\n4,1,30");
    assert!(whole.rows.len() == 2 && whole.said.contains("only numbers the columns"));
}

#[test]
fn a_name_with_a_blank_does_not_make_up_for_an_empty_last_cell() {
    for (others, row) in [
        ("Vega 2.5 0.4 30\nDeneb 1.5 0.3 40", "Star 2 3.1 0.5"),
        ("Star 1 2 1 30\nDeneb 2 1 40", "Star 2 3 1"),
    ] {
        let read = read(&format!("name P dP PA\n{others}\n{row}"));
        assert!(read.notes(2).contains("wrong columns"), "{row}: {}", read.notes(2));
    }
    let doubtful = read("name P dP PA\nVega 2.5 0.4 30.5\nStar 2 3.1 0.5");
    assert!(doubtful.said.contains("Line 3 is read as it stands"), "{}", doubtful.said);
    let plain = read("name P dP PA\nVega 2.5 0.4 30\nDeneb 3 0.5 40");
    assert!(plain.numbers(Field::Degree)[1] == Some(3.0) && !plain.said.contains("as it stands"));
}
