//! A model that grows in place, while threads use it.

use crate::call::{check, check_length, Handle, Keep};
use crate::responses::responses_like;
use crate::{sys, Layout, MatrixView, Model, Options, Result, Table};
use std::sync::Arc;

/// A model that grows in place, with an sd that can decide when to run the simulator. It is
/// `Send + Sync`, and clones share one handle.
///
/// ```
/// use lassokrig::{Learner, Model, Options};
///
/// let (x, y) = ([[0.0], [1.0], [2.0], [3.0]], [0.0, 1.0, 4.0, 9.0]);
/// let learner = Learner::new(&Model::fit(&x, &y, &Options::new())?, &Options::new())?;
/// std::thread::scope(|scope| {
///     for at in [0.5, 1.5] {
///         let learner = &learner;
///         scope.spawn(move || learner.add(&[[at]], &[at * at], &Options::new()).unwrap());
///     }
/// });
/// assert_eq!(learner.model()?.row_count(), 6);
/// # Ok::<(), lassokrig::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Learner {
    // The library locks a learner itself, so `&self` may change it.
    handle: Arc<Handle<sys::lkr_learner>>,
    inputs: usize,
    responses: usize,
}

impl Learner {
    /// It takes the options `max_rows`, `max_memory`, `seed` and `threads`.
    pub fn new(model: &Model, options: &Options) -> Result<Self> {
        let settings = options.handle()?;
        let handle = Handle::new(sys::lkr_learner_free, model.keep(), |out| unsafe {
            sys::lkr_learner_create(settings.pointer, model.as_ptr(), out)
        })?;
        let (inputs, responses) = (model.input_count(), model.response_count());
        Ok(Self { handle: Arc::new(handle), inputs, responses })
    }

    /// Adds runs of one response.
    pub fn add<'a>(
        &self,
        x: impl Into<MatrixView<'a>>,
        y: &[f64],
        options: &Options,
    ) -> Result<()> {
        let x = x.into();
        check_length(y, x.rows, "y")?;
        self.add_responses(x, MatrixView::new(y, y.len(), 1, Layout::RowMajor)?, options)
    }

    /// Adds runs, with a column of `y` for each response.
    pub fn add_responses<'a, 'b>(
        &self,
        x: impl Into<MatrixView<'a>>,
        y: impl Into<MatrixView<'b>>,
        options: &Options,
    ) -> Result<()> {
        let x = x.into();
        let (r, values) = responses_like(x, y.into())?;
        let settings = options.handle_for_responses(self.inputs, self.responses)?;
        let ((layout, m, d, x, ldx), y) = (x.parts(), values.as_ptr());
        check(unsafe {
            sys::lkr_learner_add(settings.pointer, self.as_ptr(), layout, m, d, x, ldx, r, y, 0)
        })
    }

    /// Adds the rows of a table, whose columns are found by name.
    pub fn add_table(&self, table: &Table, options: &Options) -> Result<()> {
        let settings = options.handle_for_responses(self.inputs, self.responses)?;
        check(unsafe {
            sys::lkr_learner_add_table(settings.pointer, self.as_ptr(), table.as_ptr())
        })
    }

    /// The latest model, which later runs do not change.
    pub fn model(&self) -> Result<Model> {
        Model::new(self.keep(), |out| unsafe { sys::lkr_learner_model(self.as_ptr(), out) })
    }

    /// The handle, for [`sys`].
    pub fn as_ptr(&self) -> *mut sys::lkr_learner {
        self.handle.pointer
    }

    pub(crate) fn keep(&self) -> Keep {
        self.handle.keep.clone()
    }
}
