//! xTRSYL and xTRSYL3, each written once for every precision and integer width.
//!
//! Both are unsafe for one reason: their pointers must be as `include/latrs.h` describes them.

use super::arguments::{Choice, Illegal, Integer, Precision, at_least, output};
use super::symbol::Symbol;
use super::verbose::{self, ShownScale};
use super::xerbla::{Complaint, conclude};
use crate::routines;
use crate::scalar::{Element, Real};
use crate::sylvester::{Equation, Scaling};
use crate::view::{Columns, SchurView};
use crate::{Sign, Trans};
use core::ffi::c_char;

/// The arguments that both routines have.
pub struct Call<T: Element, I> {
    pub symbol: &'static Symbol,
    pub trana: *const c_char,
    pub tranb: *const c_char,
    pub isgn: *const I,
    pub m: *const I,
    pub n: *const I,
    pub a: *const T,
    pub lda: *const I,
    pub b: *const T,
    pub ldb: *const I,
    pub c: *mut T,
    pub ldc: *const I,
    pub scale: *mut T::Part,
    pub info: *mut I,
}

pub unsafe fn trsyl<T: Precision, I: Integer>(call: &Call<T, I>) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe {
        let result = match call.checked() {
            Ok((ref equation, ref mut c)) => Ok(call.solve(equation, c, Scaling::AsReference)),
            Err(illegal) => Err(illegal),
        };
        conclude(call.symbol, call.info, result)
    }
}

/// The complex routines have no IWORK, and pass nulls for it and its length.
pub unsafe fn trsyl3<T: Precision, I: Integer>(
    call: &Call<T, I>,
    iwork: *mut I,
    liwork: *const I,
    swork: *mut T::Part,
    ldswork: *const I,
) -> Complaint {
    // SAFETY: the pointers are the caller's, and a query's arrays have room for its answer.
    unsafe {
        let result = call.checked().map(|(equation, mut c)| {
            if (*ldswork).into() != -1 && (T::COMPLEX || (*liwork).into() != -1) {
                return call.solve(&equation, &mut c, Scaling::WithHeadroom);
            }
            if !T::COMPLEX {
                iwork.write(1.into());
            }
            output(swork, 2).copy_from_slice(&[Real::pow2(1), Real::pow2(0)]);
            verbose::queried(call.symbol);
            0
        });
        conclude(call.symbol, call.info, result)
    }
}

impl<T: Precision, I: Integer> Call<T, I> {
    #[inline(always)]
    unsafe fn checked<'a>(&self) -> Result<(Equation<'a, T>, Columns<'a, T>), Illegal> {
        // SAFETY: the pointers are the caller's, and the arrays have the shapes that are checked here.
        unsafe {
            let trans = |option, position| match Trans::read(option, position)? {
                Trans::Transpose if T::COMPLEX => Err(Illegal(position)),
                trans => Ok(trans),
            };
            let trans_a = trans(self.trana, 1)?;
            let trans_b = trans(self.tranb, 2)?;
            let sign = match (*self.isgn).into() {
                1 => Sign::Plus,
                -1 => Sign::Minus,
                _ => return Err(Illegal(3)),
            };
            let m = at_least(0, self.m, 4)?;
            let n = at_least(0, self.n, 5)?;
            let a = SchurView::from_raw(self.a, m, at_least(m.max(1), self.lda, 7)?);
            let b = SchurView::from_raw(self.b, n, at_least(n.max(1), self.ldb, 9)?);
            let c = Columns::from_raw(self.c, m, n, at_least(m.max(1), self.ldc, 11)?);
            Ok((Equation { a, trans_a, sign, b, trans_b }, c))
        }
    }

    /// Sets SCALE, and returns INFO.
    #[inline(always)]
    unsafe fn solve(&self, equation: &Equation<T>, c: &mut Columns<T>, scaling: Scaling) -> i8 {
        let solution = routines::solve_sylvester(equation, c, scaling);
        // SAFETY: SCALE points to a real.
        unsafe { self.scale.write(solution.status.scale()) };
        let info = i8::from(solution.is_perturbed);
        if verbose::is_on() {
            let trana = equation.trans_a.letter();
            let tranb = equation.trans_b.letter();
            let m = equation.a.n();
            let n = equation.b.n();
            let isgn = if equation.sign == Sign::Plus { 1 } else { -1 };
            let scale = ShownScale(solution.status);
            verbose::completed(
                self.symbol,
                format_args!("trana={trana} tranb={tranb} isgn={isgn} m={m} n={n} scale={scale} info={info}"),
            );
        }
        info
    }
}
