//! Models of several responses.

use crate::call::{always, check, int, read_size, read_texts, zeros};
use crate::{sys, Error, Layout, Matrix, MatrixView, Model, Options, Result};

/// A [`crate::Prediction`] with a column for each response.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Predictions {
    pub mean: Matrix,
    pub sd: Matrix,
    pub sd_observed: Matrix,
}

/// A [`crate::Validation`] with a column, or an entry, for each response.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Validations {
    pub residuals: Matrix,
    pub sd: Matrix,
    pub q2: Vec<f64>,
}

/// The number of responses, and their values in the layout of `x`.
pub(crate) fn responses_like(x: MatrixView, y: MatrixView) -> Result<(i64, Vec<f64>)> {
    if y.rows != x.rows {
        return Err(Error::argument(format!("y has {} rows, but {} are needed", y.rows, x.rows)));
    }
    Ok((int(y.cols), y.packed(x.layout)))
}

impl Model {
    /// Fits several responses, a column of `y` each.
    pub fn fit_responses<'a, 'b>(
        x: impl Into<MatrixView<'a>>,
        y: impl Into<MatrixView<'b>>,
        options: &Options,
    ) -> Result<Self> {
        let x = x.into();
        let (r, values) = responses_like(x, y.into())?;
        let ((layout, n, d, x, ldx), handle) =
            (x.parts(), options.handle_for_responses(x.cols, r as usize)?);
        let y = values.as_ptr();
        Self::new(options.keep(), |out| unsafe {
            sys::lkr_model_fit_responses(handle.pointer, layout, n, d, x, ldx, r, y, 0, out)
        })
    }

    /// A new model with more rows of every response.
    pub fn extend_responses<'a, 'b>(
        &self,
        x: impl Into<MatrixView<'a>>,
        y: impl Into<MatrixView<'b>>,
        options: &Options,
    ) -> Result<Self> {
        let x = x.into();
        let (r, values) = responses_like(x, y.into())?;
        let ((layout, m, d, x, ldx), handle) =
            (x.parts(), options.handle_for_responses(x.cols, r as usize)?);
        let (options, model, y) = (handle.pointer, self.as_ptr(), values.as_ptr());
        Self::new(self.keep(), |out| unsafe {
            sys::lkr_model_extend_responses(options, model, layout, m, d, x, ldx, r, y, 0, out)
        })
    }

    /// Every response's mean and uncertainty at each row of `x`.
    pub fn predict_responses<'a>(&self, x: impl Into<MatrixView<'a>>) -> Result<Predictions> {
        let (x, r) = (x.into(), self.response_count());
        let mut tables = [x.output(r)?, x.output(r)?, x.output(r)?];
        let [a, b, c] = [0, 1, 2].map(|i| tables[i].as_mut_ptr());
        let (layout, m, d, x, ldx) = x.parts();
        check(unsafe {
            sys::lkr_model_predict_responses(self.as_ptr(), layout, m, d, x, ldx, int(r), a, b, c)
        })?;
        let [mean, sd, sd_observed] = tables;
        Ok(Predictions { mean, sd, sd_observed })
    }

    /// K-fold validation of every response.
    pub fn validate_responses(&self, options: &Options) -> Result<Validations> {
        let (n, r, layout) = (self.row_count(), self.response_count(), Layout::RowMajor);
        let blank = || Matrix::zeros(n, r, layout);
        let mut out = Validations { residuals: blank()?, sd: blank()?, q2: zeros(r)? };
        let (a, b, c) = (out.residuals.as_mut_ptr(), out.sd.as_mut_ptr(), out.q2.as_mut_ptr());
        let (options, model, layout, n, r) =
            (options.handle()?, self.as_ptr(), layout.code(), int(n), int(r));
        check(unsafe {
            sys::lkr_model_validate_responses(options.pointer, model, layout, n, r, a, b, c)
        })?;
        Ok(out)
    }

    /// The model of one response. Most analyses need one.
    pub fn response(&self, index: usize) -> Result<Self> {
        Self::new(self.keep(), |out| unsafe {
            sys::lkr_model_response(self.as_ptr(), int(index), out)
        })
    }

    /// The number of responses.
    pub fn response_count(&self) -> usize {
        always(read_size(|r| unsafe { sys::lkr_model_response_count(self.as_ptr(), r) }))
    }

    /// The option `response_names`, or y1, y2, ...
    pub fn response_names(&self) -> Vec<String> {
        always(read_texts(self.response_count(), |index, room, out, n| unsafe {
            sys::lkr_model_response_name_at(self.as_ptr(), index, room, out, n)
        }))
    }

    /// How many principal components the responses are sums of, or 0 if each has its own fit.
    pub fn component_count(&self) -> usize {
        always(read_size(|n| unsafe { sys::lkr_model_component_count(self.as_ptr(), n) }))
    }
}
