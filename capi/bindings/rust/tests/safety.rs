//! What only the Rust crate has: threads, panics, lifetimes and checked views.

use lassokrig::*;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::Arc;

const X: [[f64; 1]; 6] = [[0.0], [1.0], [2.0], [3.0], [4.0], [5.0]];
const Y: [f64; 6] = [0.0, 2.0, 8.0, 18.0, 32.0, 50.0];

fn panic_message<T: std::fmt::Debug>(work: impl FnOnce() -> T) -> &'static str {
    *catch_unwind(AssertUnwindSafe(work)).unwrap_err().downcast().unwrap()
}

#[test]
fn threads_share_a_model() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Model, Path, Basis, Options, Error)>();
    let model = Model::fit(&X, &Y, &Options::new()).unwrap();
    let alone = model.predict(&[[2.5]]).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(model.predict(&[[2.5]]).unwrap(), alone));
        }
    });
}

#[test]
fn a_panic_in_any_callback_comes_out_of_the_call() {
    let options = Options::new().progress(|_, _| panic!("in progress"));
    assert_eq!(panic_message(|| Model::fit(&X, &Y, &options)), "in progress");

    let basis = Basis::from_function(|_, _| panic!("in a basis"), 1, &["f"]).unwrap();
    assert_eq!(panic_message(|| basis.evaluate(&X)), "in a basis");

    for threads in [1, 2] {
        let options = Options::new().set("threads", threads);
        let search = || minimize(|_| panic!("in an objective"), &[0.0], &[1.0], &options);
        assert_eq!(panic_message(search), "in an objective");
    }
    assert!(Model::fit(&X, &Y, &Options::new()).is_ok());
}

#[test]
fn a_model_keeps_its_basis_function_and_then_drops_it() {
    let called = Arc::new(AtomicBool::new(false));
    let witness = Arc::clone(&called);
    let square = move |x: &[f64], values: &mut [f64]| {
        witness.store(true, Ordering::Relaxed);
        values[0] = x[0] * x[0];
    };
    let model = {
        let basis = Basis::from_function(square, 1, &["square"]).unwrap();
        let options = Options::new().set("method", "universal").basis(&basis);
        Model::fit(&X, &Y, &options).unwrap().with_threads(1).unwrap()
    };
    called.store(false, Ordering::Relaxed);
    assert!((model.predict_mean(&[[10.0]]).unwrap()[0] - 200.0).abs() < 1e-6);
    assert!(called.load(Ordering::Relaxed));
    assert_eq!(model.to_bytes().unwrap_err().kind(), ErrorKind::Unsupported);
    drop(model);
    assert_eq!(Arc::strong_count(&called), 1);
}

#[test]
fn no_size_can_reach_past_a_slice() {
    let values = [0.0; 7];
    assert!(MatrixView::new(&values, 2, 4, Layout::RowMajor).is_err());
    assert!(MatrixView::new(&values, usize::MAX, 2, Layout::RowMajor).is_err());
    assert!(MatrixView::with_stride(&values, 2, 3, Layout::RowMajor, 4).is_ok());
    assert!(MatrixView::with_stride(&values, 2, 3, Layout::ColMajor, 4).is_err());
    assert!(MatrixView::with_stride(&values, 2, 3, Layout::RowMajor, 2).is_err());
    assert!(MatrixView::with_stride(&values, 3, 3, Layout::RowMajor, usize::MAX).is_err());

    let short = Model::fit(&X, &Y[..5], &Options::new()).unwrap_err();
    assert_eq!(short.to_string(), "y has 5 values, but 6 are needed");
    let model = Model::fit(&X, &Y, &Options::new()).unwrap();
    assert_eq!(model.predict(&[[1.0, 2.0]]).unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(model.sample(&X, usize::MAX, 1).unwrap_err().kind(), ErrorKind::Memory);
    assert_eq!(model.save("a\0b").unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn what_is_for_one_response_fails_on_several_without_a_panic() {
    let (both, options) = (Y.map(|y| [y, -y]), Options::new().set("method", "ordinary"));
    let model = Model::fit_responses(&X, &both, &options).unwrap();
    assert_eq!((model.response_name().as_str(), model.members().len()), ("y1, y2", 0));
    assert_eq!(model.predict(&X).unwrap_err().status(), sys::LKR_ERROR_UNSUPPORTED);
    assert!(Model::fit_responses(&X, &both[1..], &options).is_err());
    let transposed = Model::fit(&X, &Y, &options.set("failed_runs", [[0.5, 1.5]]));
    assert!(transposed.unwrap_err().to_string().contains("a column for each"));
}

#[test]
fn an_evaluator_moves_to_a_thread_and_checks_its_slices() {
    let options = Options::new().set("method", "universal").set("trend", "quadratic");
    let model = Model::fit(&X, &Y, &options).unwrap();
    assert!(Evaluator::of_responses(&model, &[1]).is_err());
    assert!(Evaluator::of_responses(&model, &[]).is_err());
    let mut evaluator = Evaluator::new(&model).unwrap();
    drop(model);
    let work = move || {
        let (mut mean, mut slope) = ([0.0], [0.0]);
        let out = EvaluatorOutputs {
            mean: Some(&mut mean),
            jacobian: Some(&mut slope),
            ..Default::default()
        };
        evaluator.predict_into(&[2.5], out).unwrap();
        assert!((mean[0] - 12.5).abs() + (slope[0] - 10.0).abs() < 1e-9);
        let short = EvaluatorOutputs { sd: Some(&mut []), ..Default::default() };
        evaluator.predict_into(&[2.5], short).unwrap_err().to_string()
    };
    assert_eq!(std::thread::spawn(work).join().unwrap(), "sd has 0 values, but 1 are needed");
}
