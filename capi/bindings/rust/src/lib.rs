//! Kriging with a selected trend, LARS paths and sparse polynomial chaos.
//!
//! A table has a row for each point. [`Model`], [`Path`] and [`Basis`] never change: they are
//! `Send + Sync`, and clones share one handle. A panic in a callback stops the library's work and
//! then carries on from the call that ran it.
//!
//! ```
//! use lassokrig::{Model, Options};
//!
//! let x = [[0.0], [1.0], [2.0], [3.0], [4.0]];
//! let y = [1.0, 3.0, 5.0, 7.0, 9.0];
//! let model = Model::fit(&x, &y, &Options::new().set("method", "universal"))?;
//! assert!((model.predict_mean(&[[2.5]])?[0] - 6.0).abs() < 1e-9);
//! # Ok::<(), lassokrig::Error>(())
//! ```
#![warn(missing_docs)]

mod advice;
mod analysis;
mod basis;
mod call;
mod diagnostics;
mod error;
mod evaluator;
mod learner;
mod matrix;
mod member;
mod model;
mod options;
mod path;
mod predict;
mod responses;
mod results;
mod search;
mod studies;
#[rustfmt::skip]
pub mod sys;
mod table;

pub use advice::{Advice, BestRun, Optimum};
pub use analysis::{Moments, Sobol, SobolGroup, Validation};
pub use basis::Basis;
pub use diagnostics::{Direction, EffectCurve, Shapley};
pub use error::{Error, ErrorKind, Result};
pub use evaluator::{Evaluator, EvaluatorOutputs};
pub use learner::Learner;
pub use matrix::{Layout, Matrix, MatrixView};
pub use member::{Likelihood, Member, Transform};
pub use model::Model;
pub use options::{option_table, OptionInfo, OptionValue, Options};
pub use path::{At, Choice, Curve, LinearFit, Path, Refit};
pub use predict::{Gradient, JointPrediction, Prediction, Quantiles};
pub use responses::{Predictions, Validations};
pub use results::{analyse, ask, tell, Results};
pub use search::{design, latin_hypercube, minimize, Minimum, Stop};
pub use studies::{Probability, Suggestion};
pub use table::Table;

/// The version of the library that runs.
pub fn version() -> String {
    unsafe { call::copy_text(sys::lkr_version()) }
}

/// The BLAS in use, and its CPU kernels.
pub fn blas_info() -> String {
    unsafe { call::copy_text(sys::lkr_blas_info()) }
}

/// The vector instructions in use.
pub fn simd_target() -> String {
    unsafe { call::copy_text(sys::lkr_simd_target()) }
}
