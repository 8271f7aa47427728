//! Explicit doubling in the reduced basis, u = x² + u₁x + u₀ and v = x³ + v₁x + v₀.
//!
//! From "Arithmetic of Genus 2 Real Hyperelliptic Curves", following its derivation: steps 6 and 7
//! of its summary table are misprinted. It is Cantor's doubling, coefficient by coefficient:
//!
//! ```text
//! k  = (f − hv − v²)/u
//! s  = k/(h + 2v) mod u                        y = v + s·u is tangent at both points
//! u′ = s² + ((h + 2v)·s − k)/u, made monic
//! v′ = −h − v − s·u mod u′
//! ```

use super::{Balanced, Class, ClassGroup};
use crate::algebra::equation::Equation;
use crate::algebra::field::{Fe, Field, has_characteristic};
use crate::algebra::points::Packed;

/// The two shapes of equation that the formula covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NormalForm {
    /// y² = x⁶ + f₄x⁴ + f₃x³ + f₂x² + f₁x + f₀, in odd characteristic.
    Odd,
    /// y² + (x³ + h₁x + h₀)·y = x⁶ + f₂x² + f₁x + f₀, in characteristic 2.
    Even,
}

impl NormalForm {
    pub fn of<F: Field>(Equation { h, f }: &Equation<'_, F>) -> Option<Self> {
        let f_lacks = |i| f.coefficient(i).is_zero();
        if !f.coefficient(6).is_one() || !f_lacks(5) {
            return None;
        }
        if has_characteristic(f.field(), 2) {
            let h_fits = h.coefficient(3).is_one() && h.coefficient(2).is_zero();
            (h_fits && f_lacks(4) && f_lacks(3)).then_some(Self::Even)
        } else {
            h.is_zero().then_some(Self::Odd)
        }
    }
}

/// Why a doubling is left to Cantor's algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fallback {
    /// The curve is not in normal form.
    CurveShape,
    /// deg u < 2.
    LowDegree,
    /// r = 0: one of the points is a Weierstrass point.
    ZeroResultant,
    /// The leading coefficient of u′ vanishes: the double has a point at infinity.
    ZeroLeadingCoefficient,
}

impl<F: Field> ClassGroup<F> {
    /// Costs 1I + 28M + 5S in odd characteristic, and 1I + 28M + 4S in characteristic 2.
    pub fn double_explicitly(&self, divisor: &Class<F>) -> Result<Class<F>, Fallback> {
        use NormalForm::{Even, Odd};

        let form = self.normal_form.ok_or(Fallback::CurveShape)?;
        let element = |value| Fe::new(self.field(), value);
        let [u0, u1, one] = divisor.affine.u.map(element);
        if one.is_zero() {
            return Err(Fallback::LowDegree);
        }
        let [v0, v1] = divisor.affine.v.map(element);
        let [h0, h1, ..] = self.h.map(element);
        let [_, _, f2, f3, f4, ..] = self.f.map(element);

        // Step 1: t = h + 2v mod u, the paper's ṽ.
        let u1_squared = u1.square();
        let (t1, t0) = match form {
            Odd => ((v1 + u1_squared - u0).double(), (v0 + u0 * u1).double()),
            Even => (h1 + u1_squared + u0, h0 + u0 * u1),
        };

        // Step 2: the resultant r, for which (t₁x + i₀)·t = r mod u.
        let u0_t1 = u0 * t1;
        let i0 = u1 * t1 - t0;
        let r = t0 * i0 - u0_t1 * t1;
        if r.is_zero() {
            return Err(Fallback::ZeroResultant);
        }

        // Step 3: k mod u = k₁x + k₀, and k₂, the constant term of the quotient.
        let (k2, k1, k0) = match form {
            Odd => {
                let k2 = f4 - v1.double();
                let k1 = f3 - (v0 + k2 * u1).double();
                (
                    k2,
                    k1,
                    f2 - v1.square() - k1 * u1 - (u1_squared + u0.double()) * k2,
                )
            }
            Even => {
                // Squaring is additive, which saves one of the paper's two squarings.
                let (h1_v1, k1) = (h1 + v1, h0 + v0);
                let k0 = f2 + h1_v1 * (v1 + u1_squared) + k1 * u1 + (u1_squared + u0).square();
                (h1_v1 + u1_squared, k1, k0)
            }
        };

        // Step 4: r·s.
        let rs1 = t1 * k0 - t0 * k1;
        let rs0 = i0 * k0 - u0_t1 * k1;

        // Step 5: one inversion serves r and the leading coefficient of u′, here scaled by r².
        let r_squared = r.square();
        let leading = match form {
            Odd => (rs1 + r).square() - r_squared,
            Even => rs1 * (rs1 + r) + r_squared,
        };
        let inverse = (r * leading)
            .invert()
            .ok_or(Fallback::ZeroLeadingCoefficient)?;
        let r_inverse = leading * inverse;
        let to_monic = r * r_squared * inverse;
        let (s1, s0) = (rs1 * r_inverse, rs0 * r_inverse);

        // Step 6: u′.
        let (linear, constant) = match form {
            Odd => (
                (s0 + (s0 - u1) * s1).double(),
                (s0 - u1.double()) * s0 + t1 * s1 - k2,
            ),
            Even => (s0 + u1 * s1, (s0 + u1) * s0 + t1 * s1 + k2),
        };
        let (new_u1, new_u0) = (linear * to_monic, constant * to_monic);

        // Step 7: v′, from −s·u = s·(u′ − u) mod u′, by Karatsuba's product.
        let (z1, z0) = (new_u1 - u1, new_u0 - u0);
        let (high, low) = (z1 * s1, z0 * s0);
        let middle = (z0 + z1) * (s0 + s1) - low - (new_u1 + one) * high;
        let offset = new_u0 - new_u1.square();
        let (new_v1, new_v0) = match form {
            Odd => (
                middle - v1 + offset.double(),
                low - v0 - (new_u1.double() + high) * new_u0,
            ),
            Even => (
                middle + v1 + h1 + offset,
                low + v0 + h0 + (new_u1 + high) * new_u0,
            ),
        };

        Ok(Balanced {
            affine: Packed {
                u: [new_u0, new_u1, one].map(|c| c.value),
                v: [new_v0, new_v1].map(|c| c.value),
            },
            plus: 0,
        })
    }
}
