//! Analyses by name, and what they give.

use crate::call::{
    always, c_path, c_text, check, int, read_list, read_size, read_text, read_texts, read_value,
    Handle,
};
use crate::{sys, Error, Layout, Matrix, Model, Options, Result, Table};
use std::ptr::{null, null_mut};

/// Named numbers, lists, tables and texts, as in `results.number("parameters.a.mean")`.
#[derive(Debug)]
pub struct Results(Handle<sys::lkr_result>);

impl Results {
    fn of(
        model: Option<&Model>,
        name: &str,
        table: Option<&Table>,
        options: &Options,
    ) -> Result<Self> {
        let options = match model {
            Some(model) => options.handle_for(model.input_count())?,
            None => options.handle()?,
        };
        let (model, name) = (model.map_or(null(), |model| model.as_ptr()), c_text(name)?);
        let table = table.map_or(null(), Table::as_ptr);
        let run =
            |out| unsafe { sys::lkr_analyse(options.pointer, model, name.as_ptr(), table, out) };
        Handle::new(sys::lkr_result_free, None, run).map(Self)
    }

    fn find(&self, name: &str) -> Result<i64> {
        let name = c_text(name)?;
        read_value(|index| unsafe { sys::lkr_result_find(self.as_ptr(), name.as_ptr(), index) })
    }

    fn shape(&self, index: i64) -> Result<(usize, usize)> {
        let (mut rows, mut cols) = (0, 0);
        check(unsafe {
            sys::lkr_result_entry(
                self.as_ptr(),
                index,
                null_mut(),
                null_mut(),
                &mut rows,
                &mut cols,
                null_mut(),
            )
        })?;
        Ok((rows as usize, cols as usize))
    }

    /// The names of all entries, in order.
    pub fn names(&self) -> Vec<String> {
        let count = always(read_size(|n| unsafe { sys::lkr_result_count(self.as_ptr(), n) }));
        always(read_texts(count, |index, room, out, n| unsafe {
            sys::lkr_result_name(self.as_ptr(), index, -1, room, out, n)
        }))
    }

    /// Whether there is such an entry.
    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_ok()
    }

    /// An entry with one number. A boolean is 1 or 0.
    pub fn number(&self, name: &str) -> Result<f64> {
        only(self.numbers(name)?, name)
    }

    /// An entry's numbers. A table comes one row after another.
    pub fn numbers(&self, name: &str) -> Result<Vec<f64>> {
        let index = self.find(name)?;
        read_list(|room, out, n| unsafe {
            sys::lkr_result_numbers(self.as_ptr(), index, sys::LKR_ROW_MAJOR, room, out, n)
        })
    }

    /// An entry's numbers as a table.
    pub fn matrix(&self, name: &str, layout: Layout) -> Result<Matrix> {
        let index = self.find(name)?;
        let (rows, cols) = self.shape(index)?;
        let mut table = Matrix::zeros(rows, cols, layout)?;
        let (room, out) = (int(rows * cols), table.as_mut_ptr());
        check(unsafe {
            sys::lkr_result_numbers(self.as_ptr(), index, layout.code(), room, out, null_mut())
        })?;
        Ok(table)
    }

    /// An entry with one text.
    pub fn text(&self, name: &str) -> Result<String> {
        only(self.texts(name)?, name)
    }

    /// An entry's texts.
    pub fn texts(&self, name: &str) -> Result<Vec<String>> {
        let index = self.find(name)?;
        read_texts(self.shape(index)?.0, |row, room, out, n| unsafe {
            sys::lkr_result_text(self.as_ptr(), index, row, room, out, n)
        })
    }

    /// All entries as a JSON object.
    pub fn json(&self) -> Result<String> {
        read_text(|room, out, n| unsafe { sys::lkr_result_json(self.as_ptr(), room, out, n) })
    }

    /// The handle for [`crate::sys`].
    pub fn as_ptr(&self) -> *const sys::lkr_result {
        self.0.pointer
    }
}

fn only<T>(mut values: Vec<T>, name: &str) -> Result<T> {
    if values.len() == 1 {
        return Ok(values.remove(0));
    }
    let message = format!("the entry '{name}' has {} values, not one", values.len());
    Err(Error::new(sys::LKR_ERROR_UNSUPPORTED, message))
}

/// Runs an analysis that takes no model. [`Model::analyse`] runs the others.
pub fn analyse(name: &str, table: Option<&Table>, options: &Options) -> Result<Results> {
    Results::of(None, name, table, options)
}

/// The next runs of a study whose runs you make.
pub fn ask(runs: &Table, options: &Options) -> Result<Results> {
    analyse("ask", Some(runs), options)
}

/// How the runs of such a study stand.
pub fn tell(runs: &Table, options: &Options) -> Result<Results> {
    analyse("tell", Some(runs), options)
}

impl Model {
    /// The distribution of the responses, as the inputs follow `distributions`.
    pub fn propagate(&self, options: &Options) -> Result<Results> {
        self.analyse("propagate", None, options)
    }

    /// The posterior of the inputs in the option `parameters`, from measurements.
    pub fn calibrate(&self, measurements: &Table, options: &Options) -> Result<Results> {
        self.analyse("calibrate", Some(measurements), options)
    }

    /// The runs that would narrow that posterior most.
    pub fn sharpen(&self, measurements: &Table, options: &Options) -> Result<Results> {
        self.analyse("sharpen", Some(measurements), options)
    }

    /// The predicted Pareto front of the option `objectives`.
    pub fn front(&self, options: &Options) -> Result<Results> {
        self.analyse("front", None, options)
    }

    /// Writes it as C, an FMU or a workbook, by the path's extension, and says what it wrote.
    pub fn export(&self, path: impl AsRef<std::path::Path>, options: &Options) -> Result<Results> {
        let (options, path) = (options.handle()?, c_path(path.as_ref())?);
        let write = |out| unsafe {
            sys::lkr_model_export(options.pointer, self.as_ptr(), path.as_ptr(), out)
        };
        Handle::new(sys::lkr_result_free, None, write).map(Results)
    }

    /// Runs one of the library's analyses by its name.
    pub fn analyse(&self, name: &str, table: Option<&Table>, options: &Options) -> Result<Results> {
        Results::of(Some(self), name, table, options)
    }
}
