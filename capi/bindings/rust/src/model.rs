use crate::call::{
    always, c_path, check, check_length, int, read_list, read_size, read_text, read_texts, zeros,
    Handle, Keep,
};
use crate::{sys, Layout, Matrix, MatrixView, Member, Options, Result};
use std::os::raw::c_char;
use std::ptr::null_mut;
use std::sync::Arc;

/// A fitted surrogate.
#[derive(Clone, Debug)]
pub struct Model(Arc<Handle<sys::lkr_model>>);

type TextReader = unsafe extern "C" fn(*const sys::lkr_model, i64, *mut c_char, *mut i64) -> i32;

impl Model {
    pub(crate) fn new(
        keep: Keep,
        make: impl FnOnce(*mut *mut sys::lkr_model) -> i32,
    ) -> Result<Self> {
        Handle::new(sys::lkr_model_free, keep, make).map(|handle| Self(Arc::new(handle)))
    }

    pub(crate) fn keep(&self) -> Keep {
        self.0.keep.clone()
    }

    /// Fits the responses `y` at the rows of `x`.
    pub fn fit<'a>(x: impl Into<MatrixView<'a>>, y: &[f64], options: &Options) -> Result<Self> {
        let x = x.into();
        check_length(y, x.rows, "y")?;
        let ((layout, n, d, x, ldx), handle) = (x.parts(), options.handle_for(x.cols)?);
        Self::new(options.keep(), |out| unsafe {
            sys::lkr_model_fit(handle.pointer, layout, n, d, x, ldx, y.as_ptr(), out)
        })
    }

    /// A new model with more rows.
    pub fn extend<'a>(
        &self,
        x: impl Into<MatrixView<'a>>,
        y: &[f64],
        options: &Options,
    ) -> Result<Self> {
        let x = x.into();
        check_length(y, x.rows, "y")?;
        let ((layout, m, d, x, ldx), handle) = (x.parts(), options.handle_for(x.cols)?);
        Self::new(self.keep(), |out| unsafe {
            sys::lkr_model_extend(
                handle.pointer,
                self.as_ptr(),
                layout,
                m,
                d,
                x,
                ldx,
                y.as_ptr(),
                out,
            )
        })
    }

    /// The same model, predicting on so many threads (0 is all CPUs).
    pub fn with_threads(&self, threads: usize) -> Result<Self> {
        Self::new(self.keep(), |out| unsafe {
            sys::lkr_model_with_threads(self.as_ptr(), int(threads), out)
        })
    }

    /// Reads a model file.
    pub fn load(path: impl AsRef<std::path::Path>) -> Result<Self> {
        let path = c_path(path.as_ref())?;
        Self::new(None, |out| unsafe { sys::lkr_model_load(path.as_ptr(), out) })
    }

    /// Reads the bytes of a model file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let count = int(bytes.len());
        Self::new(None, |out| unsafe {
            sys::lkr_model_load_buffer(count, bytes.as_ptr().cast(), out)
        })
    }

    /// Replaces the file whole or not at all.
    pub fn save(&self, path: impl AsRef<std::path::Path>) -> Result<()> {
        let path = c_path(path.as_ref())?;
        check(unsafe { sys::lkr_model_save(self.as_ptr(), path.as_ptr()) })
    }

    /// The bytes of its model file.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        read_list(|room, out: *mut u8, n| unsafe {
            sys::lkr_model_save_buffer(self.as_ptr(), room, out.cast(), n)
        })
    }

    /// The number of training rows.
    pub fn row_count(&self) -> usize {
        always(read_size(|n| unsafe { sys::lkr_model_shape(self.as_ptr(), n, null_mut()) }))
    }

    /// The number of inputs.
    pub fn input_count(&self) -> usize {
        always(read_size(|d| unsafe { sys::lkr_model_shape(self.as_ptr(), null_mut(), d) }))
    }

    /// The training table, row-major, and its responses.
    pub fn data(&self) -> Result<(Matrix, Vec<f64>)> {
        let (n, d, layout) = (self.row_count(), self.input_count(), Layout::RowMajor);
        let mut data = (Matrix::zeros(n, d, layout)?, zeros(n)?);
        let (x, y) = (data.0.as_mut_ptr(), data.1.as_mut_ptr());
        check(unsafe { sys::lkr_model_data(self.as_ptr(), layout.code(), int(n), int(d), x, y) })?;
        Ok(data)
    }

    pub(crate) fn text(&self, function: TextReader) -> Result<String> {
        read_text(|room, out, n| unsafe { function(self.as_ptr(), room, out, n) })
    }

    /// The option `input_names`, or x1, x2, ...
    pub fn input_names(&self) -> Vec<String> {
        always(read_texts(self.input_count(), |input, room, out, n| unsafe {
            sys::lkr_model_input_name(self.as_ptr(), input, room, out, n)
        }))
    }

    /// The levels of a categorical input, whose index a table holds. A numeric input has none.
    pub fn levels(&self, input: usize) -> Result<Vec<String>> {
        let (model, input) = (self.as_ptr(), int(input));
        let count = read_size(|n| unsafe { sys::lkr_model_level_count(model, input, n) })?;
        read_texts(count, |level, room, out, n| unsafe {
            sys::lkr_model_level_name(model, input, level, room, out, n)
        })
    }

    /// The option `response_name`, or y. Several responses' names are joined by commas.
    pub fn response_name(&self) -> String {
        self.response_names().join(", ")
    }

    /// The option `method`.
    pub fn method(&self) -> String {
        always(self.text(sys::lkr_model_method))
    }

    /// "exact", or "vecchia" if it predicts from a low-rank fit, the nearest rows, or both.
    pub fn solver(&self) -> Result<String> {
        self.text(sys::lkr_model_solver)
    }

    /// Some lines for a person to read.
    pub fn summary(&self) -> Result<String> {
        self.text(sys::lkr_model_summary)
    }

    /// What the caller should know about the fit, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        let count =
            always(read_size(|n| unsafe { sys::lkr_model_warning_count(self.as_ptr(), n) }));
        always(read_texts(count, |i, room, out, n| unsafe {
            sys::lkr_model_warning(self.as_ptr(), i, room, out, n)
        }))
    }

    /// The fits that are blended, heaviest first. Only `auto` gives more than one.
    /// With several responses there are none: they belong to each [`Model::response`].
    pub fn members(&self) -> Vec<Member<'_>> {
        if self.response_count() > 1 {
            return Vec::new();
        }
        let count = always(read_size(|n| unsafe { sys::lkr_model_member_count(self.as_ptr(), n) }));
        (0..int(count)).map(|index| Member { model: self, index }).collect()
    }

    /// About how many bytes it keeps alive.
    pub fn memory(&self) -> usize {
        always(read_size(|bytes| unsafe { sys::lkr_model_memory(self.as_ptr(), bytes) }))
    }

    /// The handle, for [`sys`].
    pub fn as_ptr(&self) -> *const sys::lkr_model {
        self.0.pointer
    }
}
