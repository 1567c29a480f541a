use crate::call::{c_text, check, copy_text, int, shield, with_c_texts, Handle, Keep};
use crate::{sys, Basis, Error, Layout, Matrix, MatrixView, Result};
use std::os::raw::{c_char, c_void};
use std::sync::Arc;

/// A row of the library's option table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptionInfo {
    /// The name that [`Options::set`] takes.
    pub name: String,
    /// "choice", "boolean", "integer", "real", "reals", "text" or "texts".
    pub kind: String,
    /// The default, as text.
    pub default: String,
    /// The allowed values, in words.
    pub range: String,
    /// What takes it, separated by spaces.
    pub scope: String,
    /// What it does.
    pub help: String,
}

/// Every option of the library that runs.
pub fn option_table() -> Vec<OptionInfo> {
    let row = |index| unsafe {
        OptionInfo {
            name: copy_text(sys::lkr_option_name(index)),
            kind: copy_text(sys::lkr_option_type(index)),
            default: copy_text(sys::lkr_option_default(index)),
            range: copy_text(sys::lkr_option_range(index)),
            scope: copy_text(sys::lkr_option_scope(index)),
            help: copy_text(sys::lkr_option_help(index)),
        }
    };
    (0..unsafe { sys::lkr_option_count() }).map(row).collect()
}

#[derive(Clone, Debug)]
enum Value {
    Text(String),
    Integer(i64),
    Reals(Vec<f64>),
    Texts(Vec<String>),
    Table { by_rows: Vec<f64>, cols: usize },
}

/// Text, a number, a `bool`, a list of numbers or of texts, or a table with a column for each input.
#[derive(Clone, Debug)]
pub struct OptionValue(Value);

macro_rules! convert {
    ($($source:ty),+ => |$value:ident| $made:expr) => {$(
        impl From<$source> for OptionValue {
            fn from($value: $source) -> Self {
                Self($made)
            }
        }
    )+};
}

convert!(&str, &String, String, usize, u64 => |value| Value::Text(value.to_string()));
convert!(bool, i32, u32 => |value| Value::Integer(value.into()));
convert!(i64 => |value| Value::Integer(value));
convert!(f64 => |value| Value::Reals(vec![value]));
convert!(&[f64], &Vec<f64>, Vec<f64> => |values| Value::Reals(values.to_vec()));
convert!(&[&str], &[String], Vec<&str>, Vec<String> => |texts| {
    Value::Texts(texts.iter().map(ToString::to_string).collect())
});

convert!(MatrixView<'_> => |table| {
    Value::Table { by_rows: table.packed(Layout::RowMajor), cols: table.cols }
});
convert!(&Matrix => |table| Self::from(MatrixView::from(table)).0);

impl<const D: usize> From<&[[f64; D]]> for OptionValue {
    fn from(rows: &[[f64; D]]) -> Self {
        MatrixView::from(rows).into()
    }
}

impl<const D: usize> From<Vec<[f64; D]>> for OptionValue {
    fn from(rows: Vec<[f64; D]>) -> Self {
        rows.as_slice().into()
    }
}

impl<T, const N: usize> From<[T; N]> for OptionValue
where
    Vec<T>: Into<Self>,
{
    fn from(values: [T; N]) -> Self {
        Vec::from(values).into()
    }
}

type Progress<'a> = Arc<dyn Fn(&str, f64) -> bool + Send + Sync + 'a>;

/// Options by name. The call that takes them reports an unknown name or a bad value.
#[derive(Clone, Default)]
#[must_use]
pub struct Options<'a> {
    values: Vec<(String, Value)>,
    basis: Option<Basis>,
    progress: Option<Progress<'a>>,
}

impl<'a> Options<'a> {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one, as in `set("method", "lasso")` or `set("length_scales", [0.6, 0.9])`.
    pub fn set(mut self, name: &str, value: impl Into<OptionValue>) -> Self {
        self.values.retain(|(earlier, _)| earlier != name);
        self.values.push((name.into(), value.into().0));
        self
    }

    /// Gives a fit its trend, or its candidate terms.
    pub fn basis(mut self, basis: &Basis) -> Self {
        self.basis = Some(basis.clone());
        self
    }

    /// `progress` is told the stage and the share of the work done, and returns false to cancel.
    pub fn progress(mut self, progress: impl Fn(&str, f64) -> bool + Send + Sync + 'a) -> Self {
        self.progress = Some(Arc::new(progress));
        self
    }

    pub(crate) fn keep(&self) -> Keep {
        self.basis.as_ref().and_then(|basis| basis.0.keep.clone())
    }

    /// The library sees only a list of numbers, so it cannot tell that a table was transposed.
    pub(crate) fn handle_for(&self, inputs: usize) -> Result<Handle<sys::lkr_options>> {
        self.handle_for_responses(inputs, 1)
    }

    pub(crate) fn handle_for_responses(
        &self,
        inputs: usize,
        responses: usize,
    ) -> Result<Handle<sys::lkr_options>> {
        for (name, value) in &self.values {
            let needed =
                if name == "gradients" { inputs.saturating_mul(responses) } else { inputs };
            if matches!(value, Value::Table { cols, .. } if *cols != needed) {
                let more = if needed > inputs { " and each response" } else { "" };
                let message =
                    format!("option '{name}' needs a column for each of the {inputs} inputs{more}");
                return Err(Error::new(sys::LKR_ERROR_OPTION, message));
            }
        }
        self.handle()
    }

    /// A C handle that points into `self`, so it is for one call only.
    pub(crate) fn handle(&self) -> Result<Handle<sys::lkr_options>> {
        let create = |out| unsafe { sys::lkr_options_create(out) };
        let handle = Handle::new(sys::lkr_options_free, None, create)?;
        for (name, value) in &self.values {
            set_value(handle.pointer, name, value)?;
        }
        if let Some(basis) = &self.basis {
            check(unsafe { sys::lkr_options_set_basis(handle.pointer, basis.as_ptr()) })?;
        }
        if let Some(progress) = &self.progress {
            let user = progress as *const Progress as *mut c_void;
            check(unsafe { sys::lkr_options_set_progress(handle.pointer, Some(report), user) })?;
        }
        Ok(handle)
    }
}

impl std::fmt::Debug for Options<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_map().entries(self.values.iter().cloned()).finish()
    }
}

fn set_value(options: *mut sys::lkr_options, name: &str, value: &Value) -> Result<()> {
    let owned = c_text(name)?;
    let name = owned.as_ptr();
    unsafe {
        match value {
            Value::Text(text) => {
                let text = c_text(text.as_str())?;
                check(sys::lkr_options_set(options, name, text.as_ptr()))
            }
            Value::Integer(number) => check(sys::lkr_options_set_integer(options, name, *number)),
            Value::Reals(reals) | Value::Table { by_rows: reals, .. } => {
                check(sys::lkr_options_set_reals(options, name, int(reals.len()), reals.as_ptr()))
            }
            Value::Texts(texts) => with_c_texts(texts, |pointers| {
                check(sys::lkr_options_set_texts(options, name, int(texts.len()), pointers))
            }),
        }
    }
}

unsafe extern "C" fn report(user: *mut c_void, stage: *const c_char, fraction: f64) -> i32 {
    shield(|| (*user.cast::<Progress>())(&copy_text(stage), fraction))
}
