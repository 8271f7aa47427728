//! Programs of group operations on four registers, against Cantor's algorithm.
#![no_main]

use crypto_bigint::{U64, U128};
use genus2::algebra::Model;
use genus2::{Divisor, PrimeOrderCurve, Scalar};
use genus2_fuzz::{on_any_curve, reference};

fn check<C: PrimeOrderCurve>(program: &[u8]) {
    let curve = reference::<C>();
    let mut ours = [Divisor::<C>::GENERATOR; 4];
    let mut theirs = ours.map(|d| curve.divisor_from_constant_time(&d).unwrap());

    for &[opcode, operand] in program.as_chunks().0.iter().take(24) {
        let [i, j, out] = [0, 2, 4].map(|shift| usize::from(operand >> shift & 3));
        let ((a, b), (x, y)) = ((ours[i], ours[j]), (&theirs[i], &theirs[j]));
        let small = opcode >> 4;
        let (k, sum) = (Scalar::from(small), || x.try_add(y).unwrap());
        let product = || x.multiply(U64::from(small));

        (ours[out], theirs[out]) = match opcode & 15 {
            0 => (a + b, sum()),
            1 => (a + b.to_affine(), sum()),
            2 => (a.add_by_cases(&b), sum()),
            3 => (a - b, x.try_add(&-y).unwrap()),
            4 => (a.double(), x.double()),
            5 => (-a, -x),
            6 => (a * -k, -product()),
            7 => (a.mul_vartime(&-k), -product()),
            8 => (a.mul_le_bytes(&[small]), product()),
            9 => {
                let sum = Divisor::multiscalar_mul_vartime(&[k, Scalar::ONE], &[a, b]);
                (sum.unwrap(), product().try_add(y).unwrap())
            }
            10 => (Divisor::from_bytes(&a.to_bytes()).unwrap(), x.clone()),
            // Single points, whose sums share points and cancel.
            _ => {
                let points = curve.lift_x(&U128::from(small)).unwrap();
                let point = points
                    .into_iter()
                    .next()
                    .unwrap_or_else(|| curve.identity());
                (point.to_constant_time().unwrap(), point)
            }
        };
        assert_eq!(
            curve.divisor_from_constant_time(&ours[out]).unwrap(),
            theirs[out]
        );
        assert_eq!(ours[out] == ours[j], theirs[out] == theirs[j]);
    }
}

on_any_curve!(check);
