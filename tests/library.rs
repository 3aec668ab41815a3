//! The released library, used as a caller would use it. Nothing here may ever have to change.

use std::error::Error;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::process::ExitCode;

use cathetus::{Counts, Factorization, Family, LimitError, List, Number, ParseError, Role};
use num_bigint::BigUint;

/// With no wildcard, so that a new variant would not compile.
fn column_of_n(role: Role) -> usize {
    match role {
        Role::Leg => 0,
        Role::Hypotenuse => 2,
    }
}

#[test]
fn parse_factor_count_and_list() -> Result<(), Box<dyn Error>> {
    let n: Number = "5 * 13".parse()?;
    let factors: Factorization = cathetus::factor(&n);
    let primes: Vec<(&BigUint, u32)> = factors.primes().collect();
    assert!(factors.is_complete() && primes == [(&5u8.into(), 1), (&13u8.into(), 1)]);

    for (role, first_triple, first_pair) in
        [(Role::Leg, [65u32, 2112, 2113], [33u32, 32]), (Role::Hypotenuse, [16, 63, 65], [8, 1])]
    {
        let Counts { triples, primitive, pairs, .. } = factors.counts(role);
        assert_eq!([&triples, &primitive, &pairs], [&4u8.into(), &2u8.into(), &2u8.into()]);
        let families = [Family::Triples, Family::PrimitiveTriples, Family::Pairs];
        let lists: [List; 3] = families.map(|family| factors.list(role, family));
        assert_eq!(lists.each_ref().map(List::len), [&triples, &primitive, &pairs]);

        let rows: Vec<Vec<BigUint>> = lists[0].rows(&BigUint::ZERO, usize::MAX)?;
        assert!(rows.len() == 4 && rows.iter().all(|row| row[column_of_n(role)] == *n.value()));
        assert_eq!(rows[0], first_triple.map(BigUint::from));
        assert_eq!(lists[2].rows(&BigUint::ZERO, 1)?, [first_pair.map(BigUint::from)]);
        assert!(lists[0].rows(&triples, 1)?.is_empty());
    }
    Ok(())
}

#[test]
fn errors_name_their_cause() {
    let error: ParseError = "7/2".parse::<Number>().unwrap_err();
    assert_eq!(error.to_string(), "not a whole number (at character 2)");
    let list = cathetus::factor(&"100!".parse().unwrap()).list(Role::Leg, Family::Triples);
    let error: LimitError = list.rows(&100_000u32.into(), 1).unwrap_err();
    assert!(error.to_string().contains("only the first 100,000"));
}

const _TRAITS_AND_SIGNATURES: fn() = || {
    fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn comparable<T: Eq>() {}
    fn copied<T: Copy + Eq>() {}
    fn error<T: Error + Eq>() {}
    value::<(Number, Factorization, List, Counts, Role, Family, ParseError, LimitError)>();
    comparable::<Counts>();
    copied::<(Role, Family, LimitError)>();
    error::<ParseError>();
    error::<LimitError>();
    let _: fn() -> ExitCode = cathetus::run;
};
