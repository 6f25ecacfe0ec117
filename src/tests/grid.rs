//! Readings that are typed and pasted into the calculator's grid.

use crate::choices::Noise;
use crate::key::Key;
use crate::measurement::forms::{ONE_BEAM, Setup};
use crate::page::forms::Tab;
use crate::page::grid::{EXAMPLES, Grid};
use crate::page::link::{self, Link};
use crate::text::inputs::Inputs;

const START: &str = "analyser_angle=0+45+90+135&reading=600+500+400+500&noise=photons";

fn degree(inputs: &Inputs) -> f64 {
    (inputs.analyse().unwrap().degree() * 1e6).round() / 1e6
}

#[test]
fn ordinary_spellings_of_a_list_give_the_same_result() {
    for list in [
        "600 500 400 500",
        "600, 500, 400, 500",
        "600,500,400,500",
        "[6e+2; 500; 400,0; 500]",
        "1,200 1,000 800 1,000",
    ] {
        let mut inputs = link::read(START).inputs;
        inputs.set(Key::Reading, list);
        assert_eq!(degree(&inputs), 20.0, "{list}");
    }
}

#[test]
fn pasted_cells_and_tables_fill_the_grid() {
    for text in [
        "0\t700\r\n60\t400\r\n120\t400\r\n",
        "0;700,0\n60;400\n120;400",
        "0.0,700\n60,400\n120,400",
        "0 700\n60 400\n120 400",
        "angle\tlux\terror\n0\t7\t1\n60\t4\t1\n120\t4\t1\n150\tcloud\t1",
        "frame,hwp,o,e,sigma_o,sigma_e\n1,0,7,3,1,1\n2,30,4,6,1,1\n3,60,4,6,1,1",
    ] {
        let mut inputs = link::read(START).inputs;
        inputs.paste(text, [0, 0]).unwrap();
        assert_eq!(degree(&inputs), 40.0, "{text}");
    }
    let mut inputs = link::read(START).inputs;
    assert!(inputs.paste("1\t2\t3\n", [0, 0]).unwrap_err().contains("room for 2"));
    assert!(inputs.paste(&"1\t2\n".repeat(201), [0, 0]).unwrap_err().contains("up to 200"));
    assert_eq!(inputs, link::read(START).inputs);
}

#[test]
fn the_link_holds_empty_cells_and_readings_that_are_left_out() {
    let mut inputs = link::read(START).inputs;
    inputs.edit_grid(|rows| rows[4].cells[0] = "10".into());
    assert!(inputs.analyse().unwrap_err()[0].to_string().contains("reading is empty (reading 5)"));
    inputs.edit_grid(|rows| rows[4].is_used = false);
    let again =
        link::read(&link::write(&Link { inputs: inputs.clone(), ..Link::default() })).inputs;
    assert_eq!((Grid::of(&again), degree(&again)), (Grid::of(&inputs), 20.0));
}

#[test]
fn readings_carry_over_to_another_form_with_their_degrees_of_freedom() {
    for (_, lists) in EXAMPLES {
        let mut inputs: Inputs = lists.iter().copied().collect();
        inputs.set_up(Setup { beams: ONE_BEAM.required, noise: Noise::Scatter, ..inputs.setup() });
        let before = inputs.analyse().unwrap();
        inputs.carry_to(Tab::Normalized);
        let gap = inputs.analyse().unwrap().credible().upper - before.credible().upper;
        assert!(gap.abs() < 1e-5 * before.sigma(), "{inputs:?}");
    }
}
