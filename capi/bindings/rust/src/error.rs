use crate::call::copy_text;
use crate::sys;
use std::fmt;

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// The kind of a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A wrong size or index.
    Argument,
    /// An unknown option, a bad value, or one that would be ignored.
    Option,
    /// NaN, infinity, too few rows, repeats that disagree.
    Data,
    /// The computation broke down or overflowed.
    Numerical,
    /// An allocation failed.
    Memory,
    /// The work is past a stated limit.
    Limit,
    /// A file could not be read or written.
    Io,
    /// Not a model file, or a damaged one.
    Format,
    /// A model file from a later version of the library.
    Version,
    /// The progress callback asked to stop.
    Cancelled,
    /// The caller's function failed.
    Callback,
    /// This model, path or basis does not have what was asked for.
    Unsupported,
    /// It has no value, as Sobol' indices of a flat response.
    Undefined,
    /// A fault in the library, or a failure that this crate does not know.
    Other,
}

/// A failure, which displays as a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) status: sys::lkr_status,
    message: String,
    rows: Vec<usize>,
    column: String,
    option: String,
}

impl Error {
    pub(crate) fn new(status: sys::lkr_status, message: String) -> Self {
        Self { status, message, rows: Vec::new(), column: String::new(), option: String::new() }
    }

    pub(crate) fn argument(message: String) -> Self {
        Self::new(sys::LKR_ERROR_ARGUMENT, message)
    }

    /// The calling thread's last failure in the library.
    pub(crate) fn last(status: sys::lkr_status) -> Self {
        let row = |index| usize::try_from(unsafe { sys::lkr_last_error_row(index) }).ok();
        Self {
            status,
            message: unsafe { copy_text(sys::lkr_last_error()) },
            rows: (0..).map_while(row).collect(),
            column: unsafe { copy_text(sys::lkr_last_error_column()) },
            option: unsafe { copy_text(sys::lkr_last_error_option()) },
        }
    }

    /// The rows of your table that it is about, from 0.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// The column that it is about.
    pub fn column(&self) -> Option<&str> {
        Some(self.column.as_str()).filter(|name| !name.is_empty())
    }

    /// The option that it is about.
    pub fn option(&self) -> Option<&str> {
        Some(self.option.as_str()).filter(|name| !name.is_empty())
    }

    /// The C library's number for it.
    pub fn status(&self) -> i32 {
        self.status
    }

    /// Its kind, to match on.
    pub fn kind(&self) -> ErrorKind {
        match self.status {
            sys::LKR_ERROR_ARGUMENT => ErrorKind::Argument,
            sys::LKR_ERROR_OPTION => ErrorKind::Option,
            sys::LKR_ERROR_DATA => ErrorKind::Data,
            sys::LKR_ERROR_NUMERICAL => ErrorKind::Numerical,
            sys::LKR_ERROR_MEMORY => ErrorKind::Memory,
            sys::LKR_ERROR_LIMIT => ErrorKind::Limit,
            sys::LKR_ERROR_IO => ErrorKind::Io,
            sys::LKR_ERROR_FORMAT => ErrorKind::Format,
            sys::LKR_ERROR_VERSION => ErrorKind::Version,
            sys::LKR_ERROR_CANCELLED => ErrorKind::Cancelled,
            sys::LKR_ERROR_CALLBACK => ErrorKind::Callback,
            sys::LKR_ERROR_UNSUPPORTED => ErrorKind::Unsupported,
            sys::LKR_ERROR_UNDEFINED => ErrorKind::Undefined,
            _ => ErrorKind::Other,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
