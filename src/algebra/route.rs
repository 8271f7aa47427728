//! The changes of variables that lead to each model and normal form.

use super::Error;
use super::change::Change;
use super::equation::Equation;
use super::field::{Fe, Field, elements, has_characteristic, one_half, solve_quadratic};
use super::poly::Poly;

/// An equation part of the way, with the change that led to it.
pub(crate) struct Route<'f, F: Field> {
    pub change: Change<'f, F>,
    pub equation: Equation<'f, F>,
}

impl<'f, F: Field> Route<'f, F> {
    pub fn start(equation: Equation<'f, F>) -> Self {
        let change = Change::identity(equation.field());
        Self { change, equation }
    }

    fn field(&self) -> &'f F {
        self.equation.field()
    }

    fn follow(&self, step: &Change<'f, F>) -> Self {
        Self {
            change: self.change.then(step),
            equation: step.equation(&self.equation),
        }
    }

    fn scale_y(&self, scale: Fe<'f, F>) -> Self {
        self.follow(&Change::of_ordinate(scale, Poly::zero(self.field())))
    }

    fn shift_y(&self, shift: Poly<'f, F>) -> Self {
        self.follow(&Change::of_ordinate(Fe::one(self.field()), shift))
    }

    /// Puts a polynomial of degree 1 in the place of x.
    fn replace_x(&self, x: Poly<'f, F>) -> Self {
        self.follow(&Change::of_abscissa(x, Poly::one(self.field())))
    }

    /// Moves the root of a monic linear form to infinity, where the form z has it already.
    fn send_to_infinity(&self, form: &Poly<'f, F>) -> Self {
        let field = self.field();
        if form.is_one() {
            return self.follow(&Change::identity(field));
        }
        let x = Poly::new(field, [Fe::one(field), -form.coefficient(0)]);
        self.follow(&Change::of_abscissa(x, Poly::x(field)))
    }

    /// Translates x so that a monic `poly` of degree n loses its term in xⁿ⁻¹. That is impossible
    /// if the term is there and the characteristic divides n.
    pub fn depress(&self, poly: &Poly<'f, F>) -> Option<Self> {
        let n = poly.degree();
        let mut offset = poly.coefficient(n - 1);
        if !offset.is_zero() {
            offset = offset * Fe::integer(self.field(), n as i64).invert()?;
        }
        Some(self.replace_x(Poly::vanishing_at(offset)))
    }

    /// To y² = f(x).
    pub fn complete_square(&self) -> Result<Self, Error> {
        Ok(self.shift_y(&self.equation.h * one_half(self.field())?))
    }

    /// From y² = f(x) to a monic quintic, with each rational Weierstrass point at infinity in turn.
    pub fn monic_quintics(&self) -> impl Iterator<Item = Self> + Clone {
        let weierstrass_points = self.equation.f.linear_forms(6);
        weierstrass_points.into_iter().map(|point| {
            let quintic = self.send_to_infinity(&point);
            // c⁴·f(x/c) is monic, c being the leading coefficient.
            let c = quintic.equation.f.leading();
            quintic
                .replace_x(Poly::monomial(c.unit_inverse(), 1))
                .scale_y(c.square())
        })
    }

    /// To y² = f(x) with f monic of degree 5, and with no x⁴ term if some choice of the point at
    /// infinity allows it.
    pub fn to_quintic(&self) -> Result<Self, Error> {
        let even = self.complete_square()?;
        let mut models = even.monic_quintics();
        let depressed = models
            .clone()
            .find_map(|model| model.depress(&model.equation.f));
        depressed
            .or_else(|| models.next())
            .ok_or(Error::NoQuinticModel)
    }

    /// To a real model, if two rational points lie over the root of `form`. From y² = f(x), it is
    /// monic.
    fn real_model_at(&self, form: &Poly<'f, F>) -> Option<Self> {
        let moved = self.send_to_infinity(form);
        let [plus, _] = moved.equation.ordinates_at_infinity()[..] else {
            return None;
        };
        Some(match moved.equation.h.is_zero() {
            true => moved.scale_y(plus.unit_inverse()),
            false => moved,
        })
    }

    /// To some real model, by the first rational points that serve.
    pub fn to_real_model(&self) -> Option<Self> {
        let at_infinity = self.real_model_at(&Poly::one(self.field()));
        at_infinity.or_else(|| {
            elements(self.field()).find_map(|x| self.real_model_at(&Poly::vanishing_at(x)))
        })
    }

    /// To a real model on which doubling is explicit.
    pub fn to_normal_form(&self) -> Option<Self> {
        match self.complete_square() {
            Ok(even) => even.to_odd_normal_form(),
            Err(_) => self.to_real_model()?.to_even_normal_form(),
        }
    }

    /// From y² = f(x) to a monic sextic with no x⁵ term.
    fn to_odd_normal_form(&self) -> Option<Self> {
        let depress = |model: Self| model.depress(&model.equation.f);
        depress(self.to_real_model()?).or_else(|| {
            // In characteristic 3 a translation leaves f₅ alone. But moving x₀ to infinity makes
            // f₅ a multiple of f′(x₀).
            let critical_points = self.equation.f.derivative().linear_forms(5);
            critical_points
                .iter()
                .find_map(|point| depress(self.real_model_at(point)?))
        })
    }

    /// From a real model in characteristic 2 to h = x³ + h₁x + h₀ and f = x⁶ + f₂x² + f₁x + f₀.
    fn to_even_normal_form(&self) -> Option<Self> {
        debug_assert!(has_characteristic(self.field(), 2));
        let monic = self.scale_y(self.equation.h.leading().unit_inverse());
        let mut route = monic.depress(&monic.equation.h)?;
        // Adding t to y adds t² + h·t to f. Its top term needs t₃² + t₃ = f₆ + 1. As f₆ has
        // trace 0 on a real model, that is soluble exactly if 1 has, so if n is even in GF(2ⁿ).
        let one = Fe::one(self.field());
        let t3 = *solve_quadratic(one, route.equation.f.coefficient(6) + one).first()?;
        route = route.shift_y(Poly::monomial(t3, 3));
        for i in (0..3).rev() {
            route = route.shift_y(Poly::monomial(route.equation.f.coefficient(3 + i), i));
        }
        Some(route)
    }
}
