//! Which Mumford coordinates are accepted, and why the others are not.

use std::hash::{BuildHasher, RandomState};

use genus2::{Divisor, Error, Mumford, PrimeOrderCurve};
use num_bigint::BigUint;

use crate::support::*;

on_built_in_curves!(bad_mumford_coordinates_are_refused);

fn bad_mumford_coordinates_are_refused<C: PrimeOrderCurve>() {
    let json = vectors::<C>();
    let p = integer(&json["p"]);
    for case in list(&json, "sums") {
        let good = mumford::<C>(&case["a"]);
        let degree = case["a"]["u"].as_array().unwrap().len() - 1;
        assert_eq!(Divisor::from_mumford(&good).unwrap().to_mumford(), good);

        // Adds to one coefficient: u₀, u₁, u₂, v₀ or v₁.
        let refusal = |i: usize, offset: &BigUint| {
            let mut bad = good;
            let slot = bad.u.iter_mut().chain(&mut bad.v).nth(i).unwrap();
            *slot = filled(*slot, &(BigUint::from_bytes_le(slot.as_ref()) + offset));
            assert!(bool::from(Divisor::from_mumford(&bad).is_none()));
            Divisor::try_from(bad).unwrap_err()
        };
        for i in 0..5 {
            assert_eq!(refusal(i, &p), Error::CoefficientOutOfRange);
            let expected = if i % 3 < degree {
                Error::NotOnCurve
            } else {
                Error::NotReduced
            };
            assert_eq!(refusal(i, &BigUint::from(2u8)), expected, "{i}: {case}");
        }
    }
    let mut zero_u = Divisor::<C>::IDENTITY.to_mumford();
    zero_u.u[0] = zero_u.u[1];
    assert_eq!(Divisor::try_from(zero_u), Err(Error::NotReduced));
}

genus2::curve! {
    /// f vanishes at −1, and its derivative vanishes at a point of the curve.
    struct Tiny {
        p: "7",
        f: ["1", "4", "5", "1"],
        generator: { u: ["0", "1"], v: ["1"] },
        order: "40",
    }
}

/// The definition of a reduced divisor of `Tiny`, in plain integers.
fn verdict(u: [u8; 3], v: [u8; 2]) -> Result<(), Error> {
    if u.iter().chain(&v).any(|&coefficient| coefficient >= 7) {
        return Err(Error::CoefficientOutOfRange);
    }
    let degree = u.iter().rposition(|&coefficient| coefficient != 0);
    let degree = degree
        .filter(|&degree| u[degree] == 1 && v[degree..].iter().all(|&rest| rest == 0))
        .ok_or(Error::NotReduced)?;

    // Long division of f − v² by u.
    let [t, s] = v.map(i32::from);
    let mut rest = [1 - t * t, 4 - 2 * s * t, 5 - s * s, 1, 0, 1];
    for top in (degree..rest.len()).rev() {
        let quotient = rest[top];
        for i in 0..=degree {
            rest[top - degree + i] -= quotient * i32::from(u[i]);
        }
    }
    let divides = rest.iter().all(|coefficient| coefficient % 7 == 0);
    divides.then_some(()).ok_or(Error::NotOnCurve)
}

#[test]
fn exactly_the_reduced_divisors_of_a_tiny_curve_are_accepted() {
    let (state, mut hashes) = (RandomState::new(), std::collections::HashSet::new());
    for octal in 0..8u32.pow(5) {
        let [u0, u1, u2, v0, v1] = [0, 3, 6, 9, 12].map(|shift| (octal >> shift) as u8 & 7);
        let mumford = Mumford::<Tiny> {
            u: [[u0], [u1], [u2]],
            v: [[v0], [v1]],
        };
        let expected = verdict([u0, u1, u2], [v0, v1]).map(|()| mumford);
        let parsed = Divisor::try_from(mumford);
        assert_eq!(parsed.map(|d| d.to_mumford()), expected, "{mumford:?}");
        assert_eq!(Divisor::from_mumford(&mumford).into_option(), parsed.ok());
        hashes.extend(expected.map(|mumford| state.hash_one(mumford)));
    }
    assert_eq!(hashes.len(), 40);
}
