//! Byte-by-byte descriptions, above the rows or in a ReadMe.

use super::*;

pub(super) const README: &str = "J/X/1  Made-up stars
==========
File Summary:
----------
stars.dat  33  3  The stars
----------
Byte-by-byte Description of file: night?.dat
    extra*.dat
----------
   Bytes Format Units   Label     Explanations
----------
   1-  4  A4    ---     Name      Star
   6-  9  F4.2  %       q_V       Stokes q
  11- 14  F4.2  %       u_V       Stokes u
  16- 19  F4.1  mag     V         Magnitude
----------
Byte-by-byte Description of file: stars.dat
----------
   Bytes Format Units   Label     Explanations
----------
   1-  4  A4    ---     Name      Star, or
                                   2 A5 stars close together
       6  A1    ---   l_P         [<] Limit flag
   7- 10  F4.2  %       P        *[0/9]?=9.9 Degree of
                                   polarization (1)
      12  I1    ---   u_P         ? Uncertainty flag on P
  14- 16  I3    10-2% e_P         Error
  18- 23 3I2    ---     N         Nights
----------
Note (1): made up
----------
History:
   None
==========
(End)  01-Jan-2020
";
pub(super) const ROWS: &str = "HD 1  4.20 1 140  1 2 3\nB    <9.90    50 1011 4\n";
const STARS: [&str; 3] =
    ["Name|l_P|P [%]|u_P|e_P [0.01 %]|N_1|N_2|N_3", "HD 1||4.20|1|140|1|2|3", "B|<|||50|10|11|4"];
const NIGHT: &str = "HD 1 3.00 4.00  8.2\n";

fn with_readme(
    data: &str,
    name: &str,
    readme: &str,
    is_chosen: bool,
) -> Result<Vec<Whole>, ReadError> {
    let readme = ReadMe { source: source(readme), is_chosen };
    read_document(Document::new(source(data), name, Some(readme), Default::default())?)
}

#[test]
fn a_description_gives_units_nulls_flags_and_repeat_counts() {
    let [table] = with_readme(ROWS, "data/stars.dat.gz", README, true).unwrap().try_into().unwrap();
    assert_eq!(table.lines(), STARS);
    let columns = &table.heading.columns;
    assert_eq!(columns[2].description, "Degree of polarization (1)");
    let relations =
        [(1, Relation::LimitFlag), (3, Relation::UncertaintyFlag), (4, Relation::Error)];
    for (index, relation) in relations {
        assert_eq!(columns[index].relation, Some((relation, 2)));
    }
    assert!(table.notices.contains("lists 3 rows, but the file has 2"));
}

#[test]
fn stokes_parameters_in_a_band_are_no_flags_on_its_magnitude() {
    let tables = with_readme(NIGHT, "night1.dat", README, true).unwrap();
    assert!(tables[0].heading.columns.iter().all(|column| column.relation.is_none()));
}

#[test]
fn the_description_is_chosen_by_name_and_else_by_fit() {
    let twin = README.replace("night?.dat\n    extra*", "other").replace("q_V ", "P_V ");
    let twins = README.to_owned() + &twin;
    let second_columns = |name| -> Vec<String> {
        let tables = with_readme(NIGHT, name, &twins, true).unwrap();
        tables.iter().map(|table| table.heading.columns[1].name.clone()).collect()
    };
    assert_eq!(second_columns("night2.dat"), ["q_V"]);
    assert_eq!(second_columns("extra_bright.dat"), ["q_V"]);
    assert_eq!(second_columns("other.dat"), ["P_V"]);
    assert_eq!(second_columns("renamed.txt"), ["q_V", "P_V"]);
    assert_eq!(with_readme(ROWS, "", README, true).unwrap()[0].lines(), STARS);
    assert!(with_readme("a,b\n1,2\n", "", README, true).unwrap_err().text.contains("fit none"));
}

#[test]
fn a_readme_that_only_lies_beside_is_used_only_if_it_fits() {
    let names =
        |data, name, readme| with_readme(data, name, readme, false).unwrap()[0].lines().remove(0);
    assert_eq!(names(ROWS, "stars.dat", README), STARS[0]);
    assert_eq!(names(ROWS, "renamed.txt", README), STARS[0]);
    assert_eq!(names("P,e_P\n3,1\n", "stars.dat", README), "P|e_P");
    assert_eq!(names("Name P    e_P\nStar 3.00 4.00\n", "mine.txt", README), "Name|P|e_P");
    assert_eq!(names("P,e_P\n3,1\n", "stars.dat", "Notes on this folder"), "P|e_P");
}

#[test]
fn rows_may_follow_the_readme_or_the_notes() {
    let to_notes = &README[..README.find("History").unwrap()];
    for joined in [
        format!("{README}{ROWS}"),
        format!("{to_notes}{ROWS}"),
        format!("{to_notes}{ROWS}-------\n"),
    ] {
        assert_eq!(only_table(joined).lines(), STARS);
    }
    assert_eq!(try_tables(README).unwrap_err().needs, Some(Need::ReadMe));
    assert_eq!(try_tables(to_notes).unwrap_err().needs, Some(Need::ReadMe));
}

#[test]
fn a_shifted_row_is_flawed() {
    let table = only_table(format!("{README}{ROWS}HD 1   4.20 1 140  1 2 3\n"));
    assert_eq!(
        table.rows.iter().map(|row| row.irregularity.is_some()).collect::<Vec<_>>(),
        [false, false, true]
    );
}
