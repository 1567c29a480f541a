//! Predictions at one point after another, without allocating or locking.

use crate::call::{check, check_length, int, Handle};
use crate::{sys, Learner, Model, Result};
use std::ptr::null_mut;

/// Where [`Evaluator::predict_into`] puts its results. Each has a value for each response, and what
/// is `None` costs nothing.
#[derive(Debug, Default)]
pub struct EvaluatorOutputs<'a> {
    /// The mean.
    pub mean: Option<&'a mut [f64]>,
    /// The mean's derivatives by each input, one response after another.
    pub jacobian: Option<&'a mut [f64]>,
    /// The standard deviation of the underlying function.
    pub sd: Option<&'a mut [f64]>,
    /// That of a new measurement.
    pub sd_observed: Option<&'a mut [f64]>,
    /// Never below `sd`, and much cheaper where there are many rows.
    pub sd_bound: Option<&'a mut [f64]>,
}

/// A model with work space for one thread. It keeps the model alive.
#[derive(Debug)]
pub struct Evaluator {
    handle: Handle<sys::lkr_evaluator>,
    inputs: usize,
    responses: usize,
}

fn destination(values: Option<&mut [f64]>, length: usize, name: &str) -> Result<*mut f64> {
    values.map_or(Ok(null_mut()), |given| {
        check_length(given, length, name).map(|()| given.as_mut_ptr())
    })
}

impl Evaluator {
    /// For all responses.
    pub fn new(model: &Model) -> Result<Self> {
        Self::of_responses(model, &(0..model.response_count()).collect::<Vec<_>>())
    }

    /// For these responses, in this order.
    pub fn of_responses(model: &Model, responses: &[usize]) -> Result<Self> {
        let chosen: Vec<i64> = responses.iter().copied().map(int).collect();
        let handle = Handle::new(sys::lkr_evaluator_free, model.keep(), |out| unsafe {
            sys::lkr_evaluator_create(model.as_ptr(), int(chosen.len()), chosen.as_ptr(), out)
        })?;
        let (mut d, mut r) = (0, 0);
        check(unsafe { sys::lkr_evaluator_shape(handle.pointer, &mut d, &mut r) })?;
        Ok(Self { handle, inputs: d as usize, responses: r as usize })
    }

    /// The number of inputs.
    pub fn input_count(&self) -> usize {
        self.inputs
    }

    /// The number of responses that it gives.
    pub fn response_count(&self) -> usize {
        self.responses
    }

    /// Predicts at the point `x`.
    pub fn predict_into(&mut self, x: &[f64], out: EvaluatorOutputs<'_>) -> Result<()> {
        let r = self.responses;
        check(unsafe {
            sys::lkr_evaluator_predict(
                self.handle.pointer,
                sys::LKR_ROW_MAJOR,
                int(x.len()),
                x.as_ptr(),
                int(r),
                destination(out.mean, r, "mean")?,
                destination(out.jacobian, r * self.inputs, "jacobian")?,
                destination(out.sd, r, "sd")?,
                destination(out.sd_observed, r, "sd_observed")?,
                destination(out.sd_bound, r, "sd_bound")?,
            )
        })
    }

    /// Moves on to the learner's latest model.
    pub fn follow(&mut self, learner: &Learner) -> Result<()> {
        check(unsafe { sys::lkr_evaluator_follow(self.handle.pointer, learner.as_ptr()) })?;
        self.handle.keep = learner.keep();
        Ok(())
    }

    /// The handle, for [`sys`].
    pub fn as_mut_ptr(&mut self) -> *mut sys::lkr_evaluator {
        self.handle.pointer
    }
}
