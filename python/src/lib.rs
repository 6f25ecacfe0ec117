//! `polcalc._core`: [`Batch`] for flat arrays of doubles. Shapes, types, masks and units are
//! handled in Python.

use std::time::{Duration, Instant};

use numpy::{PyArray1, PyReadonlyArray1, PyReadwriteArray1};
use polcalc::{Analysis, Batch, Choices, Error, ErrorKind, Measurement};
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
/// The sentence, the number of elements that have it, and the first of them.
type SeriousNote = (String, usize, usize);

impl Call {
    fn batch<'a>(&self, arrays: &'a Arrays) -> PyResult<Batch<'a>> {
        let choices = self.choices.iter().map(|(name, text)| (name.as_str(), text.as_str()));
        let (averages, choices): (Vec<_>, Vec<_>) =
            choices.partition(|(name, _)| *name == "average");
        let (reference, own): (Vec<_>, Vec<_>) =
            choices.into_iter().partition(|(name, _)| *name == "reference_debiased");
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
        batch = match self.members {
            Some(members) if self.free_angle => batch.combine_free_angles(members),
            Some(members) => batch.combine(members),
            None => batch,
        };
        averages.into_iter().try_fold(batch, |batch, (_, text)| batch.average(text)).map_err(raise)
    }
}

fn raise(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::NoConvergence => PyRuntimeError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// Fills the outputs without the GIL, and returns the invalid elements and the serious notes.
#[pyfunction]
fn compute<'py>(
    py: Python<'py>,
    call: Call,
    arrays: Arrays<'py>,
    mut outputs: Vec<(String, PyReadwriteArray1<'py, f64>)>,
) -> PyResult<(Vec<Failure<'py>>, Vec<SeriousNote>)> {
    let batch = call.batch(&arrays)?;
    let outputs =
        outputs.iter_mut().map(|(name, array)| Ok((name.as_str(), array.as_slice_mut()?)));
    let mut outputs = outputs.collect::<PyResult<Vec<_>>>()?;
    let (mut signal, mut checked) = (Ok(()), Instant::now());
    let report = py.detach(|| {
        batch.compute_and_report(&mut outputs, || {
            if signal.is_ok() && checked.elapsed() > SIGNAL_PERIOD {
                (signal, checked) = (Python::attach(|py| py.check_signals()), Instant::now());
            }
            signal.is_ok()
        })
    });
    signal?;
    let report = report.map_err(raise)?;
    let notes =
        report.serious_notes.iter().map(|&(note, count, first)| (note.to_string(), count, first));
    let failures = report.failures.into_iter().map(|failure| {
        let indices = PyArray1::from_vec(py, failure.indices);
        (failure.error.to_string(), failure.error.input(), indices)
    });
    Ok((failures.collect(), notes.collect()))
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

/// The distinct codes of a result that is text, and the place of each element among them. There
/// are few, so a search is quicker than NumPy's sort.
#[pyfunction]
fn factorize<'py>(
    codes: PyReadonlyArray1<'py, f64>,
) -> PyResult<(Vec<f64>, Bound<'py, PyArray1<isize>>)> {
    let mut distinct: Vec<f64> = Vec::new();
    let places = codes.as_slice()?.iter().map(|code| {
        let known = distinct.iter().position(|known| known.to_bits() == code.to_bits());
        known.unwrap_or_else(|| {
            distinct.push(*code);
            distinct.len() - 1
        }) as isize
    });
    let places = PyArray1::from_vec(codes.py(), places.collect());
    Ok((distinct, places))
}

/// [`polcalc::Posterior`], for arrays.
#[pyclass(frozen)]
struct Posterior(polcalc::Posterior);

type Values<'py> = PyResult<Bound<'py, PyArray1<f64>>>;

#[pymethods]
impl Posterior {
    #[new]
    fn new(
        choices: Vec<(String, String)>,
        inputs: Vec<(String, f64)>,
        is_angle: bool,
    ) -> PyResult<Self> {
        let choices = choices.iter().map(|(name, text)| (name.as_str(), text.as_str()));
        let choices = Choices::parse(choices).map_err(raise)?;
        let inputs: Vec<_> = inputs.iter().map(|(name, value)| (name.as_str(), *value)).collect();
        let of =
            if is_angle { polcalc::Posterior::of_angle } else { polcalc::Posterior::of_degree };
        let measurement = Measurement::from_inputs(&inputs, &choices).map_err(raise)?;
        Analysis::with(measurement, &choices).and_then(|it| of(&it)).map(Self).map_err(raise)
    }

    fn support(&self) -> (f64, f64) {
        (self.0.support().lower, self.0.support().upper)
    }

    fn pdf<'py>(&self, values: PyReadonlyArray1<'py, f64>) -> Values<'py> {
        each(values, |value| self.0.pdf(value))
    }

    fn cdf<'py>(&self, values: PyReadonlyArray1<'py, f64>) -> Values<'py> {
        each(values, |value| self.0.cdf(value))
    }

    fn quantile<'py>(&self, probabilities: PyReadonlyArray1<'py, f64>) -> Values<'py> {
        each(probabilities, |probability| self.0.quantile(probability))
    }
}

fn each<'py>(values: PyReadonlyArray1<'py, f64>, f: impl Fn(f64) -> f64 + Sync) -> Values<'py> {
    let (py, values) = (values.py(), values.as_slice()?);
    Ok(PyArray1::from_vec(py, py.detach(|| values.iter().map(|&value| f(value)).collect())))
}

#[pymodule]
fn _core(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("INPUTS", Batch::inputs())?;
    module.add_class::<Posterior>()?;
    module.add_function(wrap_pyfunction!(factorize, module)?)?;
    module.add_function(wrap_pyfunction!(compute, module)?)?;
    module.add_function(wrap_pyfunction!(results, module)?)?;
    module.add_function(wrap_pyfunction!(kind, module)?)?;
    module.add_function(wrap_pyfunction!(quote, module)?)?;
    module.add_function(wrap_pyfunction!(decode, module)?)
}
