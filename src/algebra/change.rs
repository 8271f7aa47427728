//! Changes of variables between equations y² + h·y = f.

use super::equation::Equation;
use super::field::{Fe, Field, Value};
use super::points::Section;
use super::poly::Poly;

/// New variables X and Y, with the old abscissa x(X)/z(X) and Y = scale·z(X)³·y + shift(X).
///
/// x and z are independent and of degree at most 1, and shift has degree at most 3. Every
/// isomorphism of genus 2 curves has this shape.
pub(crate) struct Change<'f, F: Field> {
    x: Poly<'f, F>,
    z: Poly<'f, F>,
    scale: Fe<'f, F>,
    shift: Poly<'f, F>,
}

/// A [`Change`] without its field.
#[derive(Clone)]
pub(crate) struct PackedChange<V> {
    x: [V; 2],
    z: [V; 2],
    scale: V,
    shift: [V; 4],
}

impl<'f, F: Field> Change<'f, F> {
    /// Y = scale·y + shift(x).
    pub fn of_ordinate(scale: Fe<'f, F>, shift: Poly<'f, F>) -> Self {
        let (x, z) = (Poly::x(scale.field), Poly::one(scale.field));
        Self { x, z, scale, shift }
    }

    /// The old abscissa is x(X)/z(X).
    pub fn of_abscissa(x: Poly<'f, F>, z: Poly<'f, F>) -> Self {
        let (scale, shift) = (Fe::one(x.field()), Poly::zero(x.field()));
        Self { x, z, scale, shift }
    }

    pub fn identity(field: &'f F) -> Self {
        Self::of_abscissa(Poly::x(field), Poly::one(field))
    }

    fn pull(&self, form: &Poly<'f, F>, degree: usize) -> Poly<'f, F> {
        form.substitute(degree, &self.x, &self.z)
    }

    /// The image of the curve y = cubic(x).
    fn cubic(&self, cubic: &Poly<'f, F>) -> Poly<'f, F> {
        self.pull(cubic, 3) * self.scale + &self.shift
    }

    pub fn section(&self, Section { u, v }: &Section<'f, F>) -> Section<'f, F> {
        Section {
            u: self.pull(u, 2),
            v: self.cubic(v),
        }
    }

    pub fn equation(&self, Equation { h, f }: &Equation<'f, F>) -> Equation<'f, F> {
        let h = self.pull(h, 3) * self.scale - &self.shift;
        let f = self.pull(f, 6) * self.scale.square() + &h * &self.shift;
        Equation {
            h: h - &self.shift,
            f,
        }
    }

    /// This change, followed by `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self {
            x: next.pull(&self.x, 1),
            z: next.pull(&self.z, 1),
            scale: self.scale * next.scale,
            shift: next.cubic(&self.shift),
        }
    }

    pub fn inverse(&self) -> Self {
        let field = self.scale.field;
        let [[b, a], [d, c]] = [&self.x, &self.z].map(|p| [p.coefficient(0), p.coefficient(1)]);
        let unit = (a * d - b * c).unit_inverse();
        let (x, z) = (Poly::new(field, [-b, d]), Poly::new(field, [a, -c]));
        let scale = self.scale.unit_inverse();
        Self::of_ordinate(scale, &self.shift * -scale).then(&Self::of_abscissa(x * unit, z * unit))
    }

    pub fn pack(&self) -> PackedChange<Value<F>> {
        PackedChange {
            x: self.x.to_array(),
            z: self.z.to_array(),
            scale: self.scale.value,
            shift: self.shift.to_array(),
        }
    }

    pub fn unpack(field: &'f F, packed: &PackedChange<Value<F>>) -> Self {
        Self {
            x: Poly::from_values(field, &packed.x),
            z: Poly::from_values(field, &packed.z),
            scale: Fe::new(field, packed.scale),
            shift: Poly::from_values(field, &packed.shift),
        }
    }
}
