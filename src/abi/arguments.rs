//! Reading and checking single arguments. Each function needs its pointer to be as it describes.

use crate::estimate::Exchanges;
use crate::routines::Routines;
use crate::scalar::Element;
use crate::view::assume_initialised;
use crate::{Diag, Norm, Trans, Uplo};
use bytemuck::Pod;
use core::ffi::c_char;

/// An element type with compiled routines.
pub trait Precision: Element + Routines<Self::Part> {}

impl<T: Element + Routines<T::Part>> Precision for T {}

/// Fortran's INTEGER, in either width.
pub trait Integer: Copy + Into<i64> + From<i8> {
    fn exchanges(rows: &[Self]) -> Exchanges<'_>;
    /// `count` is at most a size that came in this width.
    fn from_count(count: usize) -> Self;
}

impl Integer for i32 {
    fn exchanges(rows: &[Self]) -> Exchanges<'_> {
        Exchanges::I32(rows)
    }

    fn from_count(count: usize) -> Self {
        count as i32
    }
}

impl Integer for i64 {
    fn exchanges(rows: &[Self]) -> Exchanges<'_> {
        Exchanges::I64(rows)
    }

    fn from_count(count: usize) -> Self {
        count as i64
    }
}

/// A LOGICAL has the size of an INTEGER. Compilers differ on `.TRUE.`.
#[inline(always)]
pub fn is_true<I: Integer>(logical: I) -> bool {
    logical.into() != 0
}

/// The position of an illegal argument, from 1.
pub struct Illegal(pub usize);

/// An option that is given by its first character.
pub trait Choice: Copy + PartialEq + 'static {
    const LETTERS: &[(u8, Self)];

    /// `option` points to at least one character.
    #[inline(always)]
    unsafe fn read(option: *const c_char, position: usize) -> Result<Self, Illegal> {
        // SAFETY: as the caller promises.
        let letter = unsafe { *option.cast::<u8>() }.to_ascii_uppercase();
        Self::LETTERS.iter().find(|known| known.0 == letter).map(|known| known.1).ok_or(Illegal(position))
    }

    fn letter(self) -> char {
        Self::LETTERS.iter().find(|known| known.1 == self).map_or('?', |known| known.0.into())
    }
}

impl Choice for Uplo {
    const LETTERS: &[(u8, Self)] = &[(b'U', Self::Upper), (b'L', Self::Lower)];
}

impl Choice for Trans {
    const LETTERS: &[(u8, Self)] = &[(b'N', Self::No), (b'T', Self::Transpose), (b'C', Self::ConjugateTranspose)];
}

impl Choice for Diag {
    const LETTERS: &[(u8, Self)] = &[(b'N', Self::NonUnit), (b'U', Self::Unit)];
}

impl Choice for Norm {
    const LETTERS: &[(u8, Self)] = &[(b'1', Self::One), (b'O', Self::One), (b'I', Self::Infinity)];
}

/// Whether the caller has given CNORM.
#[derive(Clone, Copy, PartialEq)]
pub enum Normin {
    No,
    Yes,
}

impl Choice for Normin {
    const LETTERS: &[(u8, Self)] = &[(b'N', Self::No), (b'Y', Self::Yes)];
}

/// The size that `argument` points to, if it is at least `least`.
#[inline(always)]
pub unsafe fn at_least<I: Integer>(least: usize, argument: *const I, position: usize) -> Result<usize, Illegal> {
    // SAFETY: the caller passes a pointer to an integer.
    let value = unsafe { *argument }.into();
    usize::try_from(value).ok().filter(|&value| value >= least).ok_or(Illegal(position))
}

/// `data` must hold `len` initialised entries that nothing else uses. It may be null if `len` is 0.
#[inline(always)]
pub unsafe fn vector<'a, T>(data: *mut T, len: usize) -> &'a mut [T] {
    // SAFETY: as the caller promises.
    if len == 0 { &mut [] } else { unsafe { core::slice::from_raw_parts_mut(data, len) } }
}

/// The same for an array that is only to be filled, and need not be initialised.
#[inline(always)]
pub unsafe fn output<'a, T: Pod>(data: *mut T, len: usize) -> &'a mut [T] {
    // SAFETY: as the caller promises.
    unsafe {
        assume_initialised(data, len);
        vector(data, len)
    }
}
