//! Tables of named columns.

use crate::call::{c_text, check, int, with_c_texts, Handle};
use crate::{sys, Error, Layout, MatrixView, Model, Options, Result};

/// The library's copy of named columns.
///
/// A column's role is `"auto"`, `"input"`, `"category"`, `"response"`, `"noise"`, `"gradient"`,
/// `"fidelity"`, `"fold"` or `"ignored"`. `"auto"` is a category for words, and else an input.
#[derive(Debug)]
pub struct Table(Handle<sys::lkr_table>);

impl Table {
    /// A table without columns.
    pub fn new(rows: usize) -> Result<Self> {
        let create = |out| unsafe { sys::lkr_table_create(int(rows), out) };
        Handle::new(sys::lkr_table_free, None, create).map(Self)
    }

    /// Adds a column of numbers. NaN is a missing value.
    pub fn add(&mut self, name: &str, values: &[f64], role: &str) -> Result<&mut Self> {
        self.add_columns(&[name], MatrixView::new(values, values.len(), 1, Layout::ColMajor)?, role)
    }

    /// Adds each column of `x`.
    pub fn add_columns<'a>(
        &mut self,
        names: &[impl AsRef<str>],
        x: impl Into<MatrixView<'a>>,
        role: &str,
    ) -> Result<&mut Self> {
        let ((layout, n, d, x, ldx), role) = (x.into().parts(), c_text(role)?);
        if int(names.len()) != d {
            return Err(Error::argument("each column of x needs one name".into()));
        }
        with_c_texts(names, |names| {
            check(unsafe {
                sys::lkr_table_add_numbers(
                    self.0.pointer,
                    names,
                    role.as_ptr(),
                    layout,
                    n,
                    d,
                    x,
                    ldx,
                )
            })
        })?;
        Ok(self)
    }

    /// Adds a column of texts. An empty one is a missing value.
    pub fn add_texts(
        &mut self,
        name: &str,
        texts: &[impl AsRef<str>],
        role: &str,
    ) -> Result<&mut Self> {
        let (name, role, n) = (c_text(name)?, c_text(role)?, int(texts.len()));
        with_c_texts(texts, |texts| {
            check(unsafe {
                sys::lkr_table_add_texts(self.0.pointer, name.as_ptr(), role.as_ptr(), n, texts)
            })
        })?;
        Ok(self)
    }

    /// Adds a column whose row i is `levels[codes[i]]`, or missing for -1.
    pub fn add_levels(
        &mut self,
        name: &str,
        codes: &[i64],
        levels: &[impl AsRef<str>],
        role: &str,
    ) -> Result<&mut Self> {
        let (name, role, n, k) =
            (c_text(name)?, c_text(role)?, int(codes.len()), int(levels.len()));
        let (table, name, role, codes) =
            (self.0.pointer, name.as_ptr(), role.as_ptr(), codes.as_ptr());
        with_c_texts(levels, |levels| {
            check(unsafe { sys::lkr_table_add_levels(table, name, role, n, codes, k, levels) })
        })?;
        Ok(self)
    }

    /// Changes a role. A noise is of a response, and a gradient is of a response by an input.
    pub fn set_role(
        &mut self,
        name: &str,
        role: &str,
        response: Option<&str>,
        input: Option<&str>,
    ) -> Result<&mut Self> {
        let (a, b) = (c_text(name)?, c_text(role)?);
        let (c, d) = (c_text(response.unwrap_or(""))?, c_text(input.unwrap_or(""))?);
        check(unsafe {
            sys::lkr_table_set_role(self.0.pointer, a.as_ptr(), b.as_ptr(), c.as_ptr(), d.as_ptr())
        })?;
        Ok(self)
    }

    /// The handle for [`crate::sys`].
    pub fn as_ptr(&self) -> *const sys::lkr_table {
        self.0.pointer
    }
}

impl Model {
    /// Fits a table. A row without any response is a failed run.
    pub fn fit_table(table: &Table, options: &Options) -> Result<Self> {
        let handle = options.handle()?;
        Self::new(options.keep(), |out| unsafe {
            sys::lkr_model_fit_table(handle.pointer, table.as_ptr(), out)
        })
    }

    /// A new model with the rows of a table, whose columns are found by name.
    pub fn extend_table(&self, table: &Table, options: &Options) -> Result<Self> {
        let handle = options.handle_for_responses(self.input_count(), self.response_count())?;
        Self::new(self.keep(), |out| unsafe {
            sys::lkr_model_extend_table(handle.pointer, self.as_ptr(), table.as_ptr(), out)
        })
    }
}
