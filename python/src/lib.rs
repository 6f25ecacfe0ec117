//! `polcalc._core`: [`Batch`] for flat arrays of doubles. Shapes, types, masks and units are
//! handled in Python.

use std::time::{Duration, Instant};

use numpy::{PyArray1, PyReadonlyArray1, PyReadwriteArray1};
use polcalc::{Batch, Choices, Error, ErrorKind};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// How often a long call takes the GIL to look for Ctrl-C.
const SIGNAL_PERIOD: Duration = Duration::from_millis(50);

/// All of a call but its arrays.
#[derive(FromPyObject)]
struct Call {
    choices: Vec<(String, String)>,
    scalars: Vec<(String, f64)>,
    threads: Option<usize>,
    members: Option<usize>,
    free_angle: bool,
}

type Arrays<'py> = Vec<(String, PyReadonlyArray1<'py, f64>)>;
/// The message, the input at fault, and the elements.
type Failure<'py> = (String, Option<&'static str>, Bound<'py, PyArray1<usize>>);

impl Call {
    fn batch<'a>(&self, arrays: &'a Arrays) -> PyResult<Batch<'a>> {
        let choices = self.choices.iter().map(|(name, text)| (name.as_str(), text.as_str()));
        let (reference, own): (Vec<_>, Vec<_>) =
            choices.partition(|(name, _)| *name == "reference_debiased");
        let mut batch = Batch::new(Choices::parse(own).map_err(raise)?);
        for (_, text) in reference {
            batch = batch.reference_debiased(text).map_err(raise)?;
        }
        for (name, value) in &self.scalars {
            batch = batch.scalar(name, *value).map_err(raise)?;
        }
        for (name, values) in arrays {
            batch = batch.array(name, values.as_slice()?).map_err(raise)?;
        }
        if let Some(threads) = self.threads {
            batch = batch.threads(threads);
        }
        Ok(match self.members {
            Some(members) if self.free_angle => batch.combine_free_angles(members),
            Some(members) => batch.combine(members),
            None => batch,
        })
    }
}

fn raise(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::NoConvergence => PyRuntimeError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// Fills the outputs without the GIL, and returns the invalid elements.
#[pyfunction]
fn compute<'py>(
    py: Python<'py>,
    call: Call,
    arrays: Arrays<'py>,
    mut outputs: Vec<(String, PyReadwriteArray1<'py, f64>)>,
) -> PyResult<Vec<Failure<'py>>> {
    let batch = call.batch(&arrays)?;
    let outputs =
        outputs.iter_mut().map(|(name, array)| Ok((name.as_str(), array.as_slice_mut()?)));
    let mut outputs = outputs.collect::<PyResult<Vec<_>>>()?;
    let (mut signal, mut checked) = (Ok(()), Instant::now());
    let failures = py.detach(|| {
        batch.compute_while(&mut outputs, || {
            if signal.is_ok() && checked.elapsed() > SIGNAL_PERIOD {
                (signal, checked) = (Python::attach(|py| py.check_signals()), Instant::now());
            }
            signal.is_ok()
        })
    });
    signal?;
    let failures = failures.map_err(raise)?.into_iter().map(|failure| {
        let indices = PyArray1::from_vec(py, failure.indices);
        (failure.error.to_string(), failure.error.input(), indices)
    });
    Ok(failures.collect())
}

/// The names of the results that the call has.
#[pyfunction]
fn results(call: Call, arrays: Arrays) -> PyResult<Vec<&'static str>> {
    Ok(call.batch(&arrays)?.results())
}

/// The first result as it is quoted, in plain text and in LaTeX.
#[pyfunction]
fn quote(py: Python, call: Call, arrays: Arrays) -> PyResult<Option<[String; 2]>> {
    let batch = call.batch(&arrays)?;
    Ok(py.detach(|| batch.quote(0)))
}

/// What the code of a result that is text stands for.
#[pyfunction]
fn decode(result: &str, code: f64) -> Vec<String> {
    Batch::decode(result, code)
}

/// The kind of unit of an input or a result.
#[pyfunction]
fn kind(name: &str) -> Option<&'static str> {
    Batch::kind(name)
}

#[pymodule]
fn _core(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("INPUTS", Batch::inputs())?;
    module.add_function(wrap_pyfunction!(compute, module)?)?;
    module.add_function(wrap_pyfunction!(results, module)?)?;
    module.add_function(wrap_pyfunction!(kind, module)?)?;
    module.add_function(wrap_pyfunction!(quote, module)?)?;
    module.add_function(wrap_pyfunction!(decode, module)?)
}
