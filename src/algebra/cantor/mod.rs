//! The group law on every smooth y² + h(x)·y = f(x): Cantor's algorithm, keeping count at infinity.
//!
//! K stands for the points at infinity, ∞₊ + ∞₋, to which each pair of opposite points is
//! equivalent. An element is a balanced divisor less K, as in the work of Galbraith, Harrison and
//! Mireles Morales. If ∞₊ and ∞₋ coincide or are conjugate, the affine part alone decides the
//! element, and the count is not needed.

mod balance;
mod doubling;
mod listing;
mod steps;

use crypto_bigint::UintRef;

#[cfg(feature = "unstable-internals")]
pub use doubling::Fallback;
use doubling::NormalForm;
use steps::Composition;

use super::Error;
use super::equation::Equation;
use super::field::{Fe, Field, Value};
use super::points::{AtInfinity, Mumford, Packed};
use super::poly::Poly;
use super::power::power;

/// The divisor classes of a curve. Its methods trust a [`Class`] to be one of its own.
#[derive(PartialEq, Eq)]
pub(crate) struct ClassGroup<F: Field> {
    field: F,
    h: [Value<F>; 4],
    f: [Value<F>; 7],
    infinity: Infinity,
    /// A cubic y = v(x) through ∞₊: the polynomial part of y there, if ∞₋ is another point. It is
    /// zero if ∞₊ is not rational.
    plus_branch: [Value<F>; 4],
    normal_form: Option<NormalForm>,
}

/// The three kinds of curve, by their points at infinity.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Infinity {
    /// One point, as on a quintic.
    Ramified,
    /// Two rational points: the real model.
    Split,
    /// Two conjugate points.
    Inert,
}

/// The class of (u, v) + plus·∞₊ + minus·∞₋ − K. Each element has exactly one such form.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Balanced<V> {
    /// On a curve in normal form, if deg u = 2, the stored v₁ and v₀ are in the reduced basis,
    /// v ≡ x³ + v₁x + v₀ (mod u), so that one explicit doubling feeds the next.
    affine: Packed<V>,
    plus: u8,
}

/// An element of a Jacobian over `F`.
pub(crate) type Class<F> = Balanced<Value<F>>;

impl<V> Balanced<V> {
    /// The image under an automorphism of the field that fixes the curve and its ∞₊.
    pub fn conjugate(self, automorphism: impl Fn(V) -> V) -> Self {
        let u = self.affine.u.map(&automorphism);
        let v = self.affine.v.map(&automorphism);
        Self {
            affine: Packed { u, v },
            ..self
        }
    }
}

impl<F: Field> ClassGroup<F> {
    pub fn new(equation: &Equation<'_, F>) -> Result<Self, Error> {
        let (field, Equation { h, f }) = (equation.field(), equation);
        if h.degree() > 3 || f.degree() > 6 || (h.degree() < 3 && f.degree() < 5) {
            return Err(Error::CurveDegree);
        }
        if !equation.is_smooth() {
            return Err(Error::SingularCurve);
        }
        let (infinity, plus_branch) = match equation.ordinates_at_infinity()[..] {
            [] => (Infinity::Inert, Poly::zero(field)),
            [leading] => (Infinity::Ramified, Poly::monomial(leading, 3)),
            [leading, ..] => (Infinity::Split, equation.branch(leading)),
        };
        Ok(Self {
            field: field.clone(),
            h: h.to_array(),
            f: f.to_array(),
            infinity,
            plus_branch: plus_branch.to_array(),
            normal_form: NormalForm::of(equation).filter(|_| infinity == Infinity::Split),
        })
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn equation(&self) -> Equation<'_, F> {
        Equation {
            h: Poly::from_values(&self.field, &self.h),
            f: Poly::from_values(&self.field, &self.f),
        }
    }

    pub fn infinity(&self) -> Infinity {
        self.infinity
    }

    pub fn is_normal_form(&self) -> bool {
        self.normal_form.is_some()
    }

    /// `affine` is reduced. With two rational points at infinity, deg u + plus ≤ 2; on another
    /// curve `plus` is not read.
    pub fn pack(&self, Mumford { u, v }: Mumford<'_, F>, plus: u8) -> Class<F> {
        let plus = match self.infinity {
            Infinity::Split => plus,
            _ => u8::from(u.is_one()),
        };
        let v = match self.basis_offset(&u) {
            Some(offset) => v - offset,
            None => v,
        };
        let affine = Mumford { u, v }.pack();
        Balanced { affine, plus }
    }

    pub fn affine_part(&self, a: &Class<F>) -> Mumford<'_, F> {
        let Mumford { u, v } = Mumford::unpack(&self.field, &a.affine);
        let v = match self.basis_offset(&u) {
            Some(offset) => v + offset,
            None => v,
        };
        Mumford { u, v }
    }

    /// Mumford's v less the stored one, where they differ.
    fn basis_offset<'f>(&self, u: &Poly<'f, F>) -> Option<Poly<'f, F>> {
        let differ = self.is_normal_form() && u.degree() == 2;
        differ.then(|| Poly::monomial(Fe::one(u.field()), 3) % u)
    }

    pub fn at_infinity(&self, &Balanced { affine, plus }: &Class<F>) -> AtInfinity {
        let degree = Poly::from_values(&self.field, &affine.u).degree();
        let minus = 2 - degree as u8 - plus;
        AtInfinity { plus, minus }
    }

    pub fn identity(&self) -> Class<F> {
        self.pack(Mumford::empty(&self.field), 1)
    }

    pub fn negative(&self, a: &Class<F>) -> Class<F> {
        let opposite = self.equation().opposite(self.affine_part(a));
        self.pack(opposite, self.at_infinity(a).minus)
    }

    pub fn sum(&self, a: &Class<F>, b: &Class<F>) -> Class<F> {
        let equation = self.equation();
        let Composition {
            sum,
            cancelled_pairs,
        } = equation.compose(&self.affine_part(a), &self.affine_part(b));
        // Each cancelled pair leaves a K, and one of the operands' two −K is spelt out.
        let plus = usize::from(a.plus + b.plus) + cancelled_pairs;
        self.balance(&equation, sum, plus as isize - 1)
    }

    pub fn double(&self, a: &Class<F>) -> Class<F> {
        self.double_explicitly(a).unwrap_or_else(|_| self.sum(a, a))
    }

    pub fn multiple(&self, a: &Class<F>, n: &UintRef) -> Class<F> {
        power(self.identity(), n, |b| self.double(b), |b| self.sum(b, a))
    }
}
