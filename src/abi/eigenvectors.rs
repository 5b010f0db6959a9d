//! xTREVC and xTREVC3, each written once for every precision and integer width.
//!
//! Both are unsafe for one reason: their pointers must be as `include/latrs.h` describes them.

use super::arguments::{Choice, Illegal, Integer, Precision, at_least, is_true, output, vector};
use super::symbol::Symbol;
use super::verbose;
use super::xerbla::{Complaint, conclude};
use crate::eigenvectors::{self, Request, Wanted};
use crate::fenv::with_default_environment;
use crate::scalar::Real;
use crate::small::blocks::blocks;
use crate::view::{Columns, SchurView};
use crate::{Trans, routines};
use core::ffi::c_char;

/// The reference's optimal LWORK is this times N. xGEEV sizes all its workspace by our answer, and xHSEQR chooses its
/// method by the room that it gets. So any other figure would change the eigenvalues' rounding.
const OPTIMAL_WORK_COLUMNS: usize = 129;

/// The arguments that both routines have. `select` holds Fortran's LOGICALs, which have the size of its integers.
pub struct Call<T, I> {
    pub symbol: &'static Symbol,
    pub side: *const c_char,
    pub howmny: *const c_char,
    pub select: *mut I,
    pub n: *const I,
    pub t: *const T,
    pub ldt: *const I,
    pub vl: *mut T,
    pub ldvl: *const I,
    pub vr: *mut T,
    pub ldvr: *const I,
    pub mm: *const I,
    pub m: *mut I,
    pub work: *mut T,
    pub info: *mut I,
}

#[derive(Clone, Copy, PartialEq)]
enum Sides {
    Right,
    Left,
    Both,
}

impl Choice for Sides {
    const LETTERS: &[(u8, Self)] = &[(b'R', Self::Right), (b'L', Self::Left), (b'B', Self::Both)];
}

#[derive(Clone, Copy, PartialEq)]
enum Howmny {
    All,
    BackTransformed,
    Selected,
}

impl Choice for Howmny {
    const LETTERS: &[(u8, Self)] = &[(b'A', Self::All), (b'B', Self::BackTransformed), (b'S', Self::Selected)];
}

/// The first ten arguments, checked.
#[derive(Clone, Copy)]
struct Checked<'a, T> {
    sides: Sides,
    howmny: Howmny,
    form: SchurView<'a, T>,
    ldvl: usize,
    ldvr: usize,
}

/// What HOWMNY and SELECT ask for.
#[derive(Clone, Copy)]
struct Selection {
    columns: usize,
    /// No 2 by 2 block is marked in its second row.
    is_standard: bool,
}

pub unsafe fn trevc<T: Precision, I: Integer>(call: &Call<T, I>, _rwork: *mut T::Part) -> Complaint {
    // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
    unsafe {
        let result = call.checked().and_then(|checked| {
            let selection = call.count_columns(&checked)?;
            call.solve(&checked, selection);
            Ok(0)
        });
        conclude(call.symbol, call.info, result)
    }
}

/// The real routines have no RWORK, and pass nulls for it and its length.
pub unsafe fn trevc3<T: Precision, I: Integer>(
    call: &Call<T, I>,
    lwork: *const I,
    rwork: *mut T::Part,
    lrwork: *const I,
) -> Complaint {
    // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
    unsafe {
        let result = call.checked().and_then(|checked| {
            let n = checked.form.n();
            let is_query = (*lwork).into() == -1 || T::COMPLEX && (*lrwork).into() == -1;
            // The real routines check LWORK before MM, and the complex ones after it.
            if !is_query && !T::COMPLEX {
                at_least(n.saturating_mul(3).max(1), lwork, 14)?;
            }
            let selection = call.count_columns(&checked)?;
            if is_query {
                call.settle_selection(&checked, selection);
                call.answer_query(n, rwork);
                return Ok(0);
            }
            if T::COMPLEX {
                at_least((2 * n).max(1), lwork, 14)?;
                at_least(n.max(1), lrwork, 16)?;
            }
            call.solve(&checked, selection);
            Ok(0)
        });
        conclude(call.symbol, call.info, result)
    }
}

impl<T: Precision, I: Integer> Call<T, I> {
    #[inline(always)]
    unsafe fn checked<'a>(&self) -> Result<Checked<'a, T>, Illegal> {
        // SAFETY: the pointers are the caller's, and T has the shape that is checked here.
        unsafe {
            let sides = Sides::read(self.side, 1)?;
            let howmny = Howmny::read(self.howmny, 2)?;
            let n = at_least(0, self.n, 4)?;
            let form = SchurView::from_raw(self.t, n, at_least(n.max(1), self.ldt, 6)?);
            let ldvl = at_least(if sides == Sides::Right { 1 } else { n.max(1) }, self.ldvl, 8)?;
            let ldvr = at_least(if sides == Sides::Left { 1 } else { n.max(1) }, self.ldvr, 10)?;
            Ok(Checked { sides, howmny, form, ldvl, ldvr })
        }
    }

    /// SELECT, which is empty unless HOWMNY is 'S'.
    #[inline(always)]
    unsafe fn marks<'a>(&self, checked: &Checked<T>) -> &'a [I] {
        let len = if checked.howmny == Howmny::Selected { checked.form.n() } else { 0 };
        // SAFETY: SELECT then has N entries.
        if len == 0 { &[] } else { unsafe { core::slice::from_raw_parts(self.select, len) } }
    }

    /// Sets M, and then checks MM against it.
    #[inline(always)]
    unsafe fn count_columns(&self, checked: &Checked<T>) -> Result<Selection, Illegal> {
        let mut selection = Selection { columns: checked.form.n(), is_standard: true };
        // SAFETY: the pointers are the caller's.
        unsafe {
            if checked.howmny == Howmny::Selected {
                // Finding the blocks compares entries with zero, and a caller's mode could take a subnormal for that.
                selection = with_default_environment(|| read_selection(&checked.form, self.marks(checked)));
            }
            self.m.write(I::from_count(selection.columns));
            at_least(selection.columns, self.mm, 11).map(|_| selection)
        }
    }

    /// What every legal call does to SELECT.
    #[inline(always)]
    unsafe fn settle_selection(&self, checked: &Checked<T>, selection: Selection) {
        if !selection.is_standard {
            // SAFETY: only HOWMNY = 'S' leads here, and SELECT then has N entries.
            let marks = unsafe { vector(self.select, checked.form.n()) };
            with_default_environment(|| standardize(&checked.form, marks));
        }
    }

    #[cold]
    unsafe fn answer_query(&self, n: usize, rwork: *mut T::Part) {
        // SAFETY: a query's arrays have room for its answer.
        unsafe {
            self.work.write(T::from_real(Real::at_least_count(n.saturating_mul(OPTIMAL_WORK_COLUMNS).max(1))));
            if T::COMPLEX {
                rwork.write(Real::at_least_count(n.max(1)));
            }
        }
        verbose::queried(self.symbol);
    }

    #[inline(always)]
    unsafe fn solve(&self, checked: &Checked<T>, selection: Selection) {
        let columns = selection.columns;
        let Checked { sides, howmny, form, ldvl, ldvr } = *checked;
        let n = form.n();
        // SAFETY: the pointers are the caller's.
        let marks = unsafe {
            self.settle_selection(checked, selection);
            self.marks(checked)
        };
        let is_selected = |j: usize| is_true(marks[j]);
        let wanted = match howmny {
            Howmny::All => Wanted::All,
            Howmny::BackTransformed => Wanted::BackTransformed,
            Howmny::Selected => Wanted::Selected(&is_selected),
        };
        // SAFETY: WORK has at least that many entries.
        let work = unsafe { output(self.work, eigenvectors::work_len::<T, T::Part>(n, wanted)) };
        let mut find = |trans: Trans, data: *mut T, stride: usize| {
            // SAFETY: a wanted side has `columns` columns, which are initialised if they hold Q.
            let mut v = unsafe {
                if howmny == Howmny::BackTransformed {
                    Columns::from_raw(data, n, columns, stride)
                } else {
                    Columns::from_output(data, n, columns, stride)
                }
            };
            routines::eigenvectors(&Request { form, trans, wanted }, &mut v, work);
        };
        if sides != Sides::Left {
            find(Trans::No, self.vr, ldvr);
        }
        if sides != Sides::Right {
            find(Trans::ConjugateTranspose, self.vl, ldvl);
        }
        if verbose::is_on() {
            let [side, howmny] = [sides.letter(), howmny.letter()];
            verbose::completed(self.symbol, format_args!("side={side} howmny={howmny} n={n} m={columns}"));
        }
    }
}

#[inline(never)]
fn read_selection<T: Precision, I: Integer>(form: &SchurView<T>, marks: &[I]) -> Selection {
    let mut selection = Selection { columns: 0, is_standard: true };
    for rows in blocks(form) {
        let [first, last] = [is_true(marks[rows.start]), is_true(marks[rows.end - 1])];
        selection.columns += if first || last { rows.len() } else { 0 };
        selection.is_standard &= rows.len() == 1 || !last;
    }
    selection
}

/// Marks each selected 2 by 2 block in its first row alone.
#[cold]
#[inline(never)]
fn standardize<T: Precision, I: Integer>(form: &SchurView<T>, marks: &mut [I]) {
    for rows in blocks(form).filter(|rows| rows.len() == 2) {
        // The mark is moved and not made, since compilers differ on `.TRUE.`.
        let second = core::mem::replace(&mut marks[rows.start + 1], 0.into());
        if !is_true(marks[rows.start]) {
            marks[rows.start] = second;
        }
    }
}
