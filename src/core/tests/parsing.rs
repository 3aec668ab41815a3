//! The values of typed and pasted numbers, and the causes of refusals.

use crate::core::syntax::Number;

fn refusal(text: &str) -> String {
    text.parse::<Number>().unwrap_err().to_string()
}

#[test]
fn numbers_as_people_type_and_paste_them() {
    let cases = [
        ("120", "120"),
        ("  +120 ", "120"),
        ("000120", "120"),
        ("1,400", "1400"),
        ("1,00,000", "100000"),
        ("1 000 000", "1000000"),
        ("1_000", "1000"),
        ("1'000'000", "1000000"),
        ("1.234.567", "1234567"),
        ("12 345678 901234", "12345678901234"),
        ("120.0", "120"),
        ("1e6", "1000000"),
        ("2.5E+3", "2500"),
        ("1e23", "100000000000000000000000"),
        ("0x78", "120"),
        ("１２０", "120"),
        ("2³ · 3 · 5", "120"),
        ("3 x 5", "15"),
        ("3×5−1", "14"),
        ("2^64-6", "18446744073709551610"),
        ("10**10 - 1", "9999999999"),
        ("2^3^2", "512"),
        ("10!", "3628800"),
        ("7!!", "105"),
        ("13#", "30030"),
        ("(10^19-1)/9", "1111111111111111111"),
        ("1", "1"),
        ("2", "2"),
        ("\u{feff}120\r\n", "120"),
        ("1\u{a0}000", "1000"),
        ("١٢٠", "120"),
        ("1,234.0", "1234"),
        ("0xFF", "255"),
        ("120 = 2^3 * 3 * 5", "120"),
        ("-2^2 + 5", "1"),
        ("(-2)^2", "4"),
        ("0!", "1"),
        ("3!^2", "36"),
        ("12\\\n34", "1234"),
        ("2¹⁰·(7)", "7168"),
        ("10^10000 / 10^9999", "10"),
        ("1^(10^100)", "1"),
        ("1.2×10³", "1200"),
        ("1.2 x 10^3", "1200"),
        ("2(3)(5)", "30"),
        ("3(4+5)", "27"),
        ("2^{10}", "1024"),
        ("2^3 \\cdot 3 \\times 5", "120"),
        ("$1{,}400$", "1400"),
        ("1\\,000", "1000"),
        ("n = 120", "120"),
        ("=120", "120"),
        ("120.", "120"),
        ("\"120\"", "120"),
        ("120;", "120"),
        ("120L", "120"),
        ("0b1111000", "120"),
        ("1.234,00", "1234"),
        ("1<<20", "1048576"),
        ("4‼", "8"),
        ("1.234×10³", "1234"),
        ("1,5e3", "1500"),
        ("0.5*4", "2"),
        ("7/2*2", "7"),
        ("2^-1*4", "2"),
        ("10!/(5!5!)", "252"),
        ("2³ 3²", "72"),
        ("2^{3}3^{2}", "72"),
        ("\\(\\dfrac{2^{10}}{4}\\)", "256"),
        ("\\left(2+3\\right)\\times4", "20"),
        ("1,\\!000", "1000"),
        ("N: 120", "120"),
        ("“120”.", "120"),
        ("'120", "120"),
        ("=\"120\"", "120"),
        ("120,", "120"),
        ("120,00", "120"),
        ("1 234,00", "1234"),
        ("0xFFull", "255"),
        ("120_u64", "120"),
        ("120n", "120"),
        ("0o170", "120"),
        ("(1<<20)-1", "1048575"),
        ("1,234e3", "1234000"),
        ("25%13", "12"),
        ("2^100 mod 1000", "376"),
        ("gcd(120,180)", "60"),
        ("2max(3, 7, 5) + min(1000, (2,000))", "1014"),
        ("floor(7/2) + isqrt(99) + abs(-1)", "13"),
    ];
    for (text, value) in cases {
        assert_eq!(
            text.parse::<Number>().map(|n| n.value().to_string()).as_deref(),
            Ok(value),
            "{text}"
        );
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let cases = [
        ("1.000", "could be 1 or 1000"),
        ("12,34", "not a thousands separator"),
        ("3 4 5", "several numbers"),
        ("2.5", "not a whole number"),
        ("7/2", "not a whole number"),
        ("1/0", "division by zero"),
        ("0", "n must be at least 1"),
        ("3-5", "n must be at least 1"),
        ("2^", "unfinished"),
        ("(3", "unclosed bracket"),
        ("12q", "unexpected character"),
        ("9^9^9", "over 10,000 digits"),
        ("1000000!", "over 10,000 digits"),
        ("", "empty"),
        ("1_", "unfinished"),
        ("1e-3", "not a whole number"),
        ("2^-1", "not a whole number"),
        ("0^0", "no agreed value"),
        ("(1-2)!", "negative"),
        ("3!!!", "two readings"),
        ("5! 6!", "several numbers"),
        ("6/2(1+2)", "could be 9 or 1"),
        ("1<<20-1", "two readings"),
        ("1+1<<20", "two readings"),
        ("sqrt(144)", "isqrt() rounds it down"),
        ("isqrt(-4)", "no square root"),
        ("gcd(4)", "needs two numbers or more"),
        ("gcd(1.5, 3)", "needs whole numbers"),
        ("min(1,000, 7)", "could group digits"),
        ("5 mod 0", "division by zero"),
        ("2\\binom{5}{2}", "no such function"),
        ("9, 40, 41", "several numbers"),
        ("1..20", "a range"),
        ("1234...", "a range"),
        ("4^0.5", "needs a whole number"),
        ("2n+1", "unexpected character 'n'"),
        ("0b102", "unexpected character '2'"),
        ("1,0000", "not a thousands separator"),
        ("1\n2", "several numbers"),
        ("3)", "unexpected character ')' (at character 2)"),
        ("7\u{1b}[2J", "unexpected character '\\u{1b}'"),
        ("1e10000", "over 10,000 digits"),
        ("1e99999999999999999999", "over 10,000 digits"),
        ("99999#", "over 10,000 digits"),
        ("6 = 7", "differ"),
    ];
    for (text, cause) in cases {
        assert!(refusal(text).contains(cause), "{text}: {}", refusal(text));
    }
}

#[test]
fn each_limit_is_exact() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    let called = |depth| format!("{}1{}", "max(1, ".repeat(depth), ")".repeat(depth));
    let padded = |bytes: usize| format!("{}1", " ".repeat(bytes - 1));
    let cases = [
        ("9".repeat(10_000), "9".repeat(10_001), "over 10,000 digits"),
        ("3248!".into(), "3249!".into(), "over 10,000 digits"),
        (nested(200), nested(201), "over 200 nested brackets"),
        (called(200), called(201), "over 200 nested brackets"),
        (padded(65_536), padded(65_537), "over 64 KiB"),
        (
            "9^9999-9^9999+".repeat(50) + "1",
            "9^9999-9^9999+".repeat(60) + "1",
            "1,000,000 digits in all",
        ),
    ];
    for (within, past, cause) in cases {
        assert!(within.parse::<Number>().is_ok() && refusal(&past).contains(cause), "{cause}");
    }
}

#[test]
fn long_chains_do_not_overflow_the_stack() {
    for text in
        ["1^".repeat(30_000) + "1", "-".repeat(60_000) + "1", "1".to_owned() + &"! ".repeat(30_000)]
    {
        assert_eq!(*text.parse::<Number>().unwrap().value(), 1u8.into());
    }
}
