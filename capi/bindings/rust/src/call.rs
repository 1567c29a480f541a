//! The conventions of the C header: statuses, handles, lists, text and callbacks.
//!
//! Every `unsafe` call in this crate passes live handles, and arrays of the sizes that it names.

use crate::{sys, Error, Result};
use std::any::Any;
use std::cell::Cell;
use std::ffi::{CStr, CString};
use std::os::raw::c_char;
use std::panic::{self, AssertUnwindSafe};
use std::ptr::null_mut;
use std::sync::Arc;

pub type Panic = Box<dyn Any + Send>;

thread_local! {
    /// The panic of a callback on this thread, until the C call that ran it has returned.
    static PANIC: Cell<Option<Panic>> = const { Cell::new(None) };
}

/// Runs a callback's body, which returns whether to go on, and gives the code that C expects.
pub fn shield(body: impl FnOnce() -> bool) -> i32 {
    match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(go_on) => i32::from(!go_on),
        Err(payload) => {
            PANIC.with(|slot| slot.set(Some(payload)));
            1
        }
    }
}

pub fn take_panic() -> Option<Panic> {
    PANIC.try_with(Cell::take).ok().flatten()
}

pub fn check(status: sys::lkr_status) -> Result<()> {
    if let Some(payload) = take_panic() {
        panic::resume_unwind(payload);
    }
    if status == sys::LKR_OK {
        return Ok(());
    }
    Err(Error::last(status))
}

/// For reading what every handle has: only a fault in the library could make that fail.
pub fn always<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| panic!("lassokrig: {error}"))
}

pub fn check_length(values: &[f64], expected: usize, name: &str) -> Result<()> {
    if values.len() == expected {
        return Ok(());
    }
    Err(Error::argument(format!("{name} has {} values, but {expected} are needed", values.len())))
}

/// A size too large for C stays too large, so that the library refuses it.
pub fn int(size: usize) -> i64 {
    i64::try_from(size).unwrap_or(i64::MAX)
}

pub fn zeros(length: usize) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    values.try_reserve_exact(length).map_err(|_| {
        Error::new(sys::LKR_ERROR_MEMORY, format!("no memory for {length} numbers"))
    })?;
    values.resize(length, 0.0);
    Ok(values)
}

pub fn c_text(text: impl Into<Vec<u8>>) -> Result<CString> {
    CString::new(text).map_err(|_| Error::argument("text must not hold a NUL character".into()))
}

#[cfg(unix)]
pub fn c_path(path: &std::path::Path) -> Result<CString> {
    c_text(std::os::unix::ffi::OsStrExt::as_bytes(path.as_os_str()))
}

#[cfg(not(unix))]
pub fn c_path(path: &std::path::Path) -> Result<CString> {
    c_text(path.to_str().ok_or_else(|| Error::argument("a path must be valid Unicode".into()))?)
}

pub fn with_c_texts<T>(
    texts: &[impl AsRef<str>],
    call: impl FnOnce(*const *const c_char) -> Result<T>,
) -> Result<T> {
    let owned: Vec<_> = texts.iter().map(|text| c_text(text.as_ref())).collect::<Result<_>>()?;
    let pointers: Vec<_> = owned.iter().map(|text| text.as_ptr()).collect();
    call(pointers.as_ptr())
}

/// `text` must end with a NUL.
pub unsafe fn copy_text(text: *const c_char) -> String {
    CStr::from_ptr(text).to_string_lossy().into_owned()
}

pub fn read_value<T: Default>(call: impl FnOnce(*mut T) -> sys::lkr_status) -> Result<T> {
    let mut value = T::default();
    check(call(&mut value)).map(|()| value)
}

pub fn read_size(call: impl FnOnce(*mut i64) -> sys::lkr_status) -> Result<usize> {
    read_value(call).map(|size| size as usize)
}

pub fn read_list<T: Clone + Default>(
    call: impl Fn(i64, *mut T, *mut i64) -> sys::lkr_status,
) -> Result<Vec<T>> {
    let mut values = vec![T::default(); read_size(|count| call(0, null_mut(), count))?];
    check(call(int(values.len()), values.as_mut_ptr(), null_mut())).map(|()| values)
}

pub fn read_text(call: impl Fn(i64, *mut c_char, *mut i64) -> sys::lkr_status) -> Result<String> {
    let length = read_size(|length| call(0, null_mut(), length))?;
    let mut bytes = vec![0_u8; length + 1];
    check(call(int(bytes.len()), bytes.as_mut_ptr().cast(), null_mut()))?;
    Ok(String::from_utf8_lossy(&bytes[..length]).into_owned())
}

pub fn read_texts(
    count: usize,
    call: impl Fn(i64, i64, *mut c_char, *mut i64) -> sys::lkr_status,
) -> Result<Vec<String>> {
    (0..int(count)).map(|i| read_text(|room, text, length| call(i, room, text, length))).collect()
}

/// The function behind a callback basis, which must outlive every handle made from that basis.
pub type Keep = Option<Arc<dyn Any + Send + Sync>>;

#[derive(Debug)]
pub struct Handle<T> {
    pub pointer: *mut T,
    pub keep: Keep,
    free: unsafe extern "C" fn(*mut T),
}

// The header lets any number of threads read through a handle. Only `&mut` changes a table, and
// options are never shared.
unsafe impl<T> Send for Handle<T> {}
unsafe impl<T> Sync for Handle<T> {}

impl<T> Handle<T> {
    pub fn new(
        free: unsafe extern "C" fn(*mut T),
        keep: Keep,
        make: impl FnOnce(*mut *mut T) -> sys::lkr_status,
    ) -> Result<Self> {
        let mut handle = Self { pointer: null_mut(), keep, free };
        check(make(&mut handle.pointer)).map(|()| handle)
    }
}

impl<T> Drop for Handle<T> {
    fn drop(&mut self) {
        unsafe { (self.free)(self.pointer) }
    }
}
