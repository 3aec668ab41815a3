//! The command line, writing into a pipe.

use std::hash::{DefaultHasher, Hasher};

use crate::start_gp;
use crate::timing::{cathetus, drain, median, printed, report};

pub fn seeking() {
    // With too many rows to fit the pipe, the program is still there to be measured.
    let seek = |n: &str, row: u64| median(3, &format!("triples {n} --skip {row} --limit 10000"));
    let fifths = |len: u64| (1..=5).map(move |fifth| len / 5 * fifth - 10000);
    report("50!, the slowest of 5 rows", fifths(5_105_431_898_437).map(|row| seek("50!", row)));
    for n in ["50!*53*59", "30^4000*7^2*11*13*17"] {
        let len = cathetus::factor(&n.parse().unwrap()).counts(cathetus::Role::Leg).triples;
        let middle = median(1, &format!("divisors {n} --skip {} --limit 30000", &len / 2u8));
        report(&format!("{n}, the middle of {len} rows"), [middle]);
    }
    let roles = [
        ("100!", "hypotenuse"),
        ("150!", "hypotenuse"),
        ("150!*157*173", "hypotenuse"),
        ("45!", "inradius"),
        ("50!", "perimeter"),
    ];
    for (n, role) in roles {
        let counts = printed(&format!("count {n} --{role} --format csv"));
        let len: u64 = counts.lines().last().unwrap().split(',').nth(1).unwrap().parse().unwrap();
        // Enough rows to fill the pipe, as above.
        let seek = |fifth: u64| {
            median(
                1,
                &format!("triples {n} --{role} --skip {} --limit 4000", len / 5 * fifth - 4000),
            )
        };
        report(&format!("the {role} {n}, the slowest of 5 of its {len} rows"), (1..=5).map(seek));
    }
    for n in ["20!", "45!"] {
        println!("the area {n}: {:.2?}", median(1, &format!("triples {n} --area")).time);
    }

    let mut rng = fastrand::Rng::with_seed(1);
    // Products with many divisors give the search the most to do.
    let smooth = [
        551_350_800,
        735_134_400,
        698_377_680,
        980_179_200,
        1_003_917_915 / 2,
        1_964_187_225 / 2,
        3u64.pow(19) / 2,
    ];
    let counts: Vec<u64> = (0..100).map(|_| rng.u64(..=1_000_000_000)).chain(smooth).collect();
    let runs = counts.iter().flat_map(|k| {
        ["", " --hypotenuse", " --pairs", " --any-side", " --inradius", " --hypotenuse --pairs"]
            .map(|form| median(1, &format!("least {k}{form}")))
    });
    println!(
        "least, the slowest of {} counts in 6 forms: {:.2?}",
        counts.len(),
        runs.map(|run| run.time).max().unwrap()
    );
}

pub fn streaming() {
    for (n, runs) in [("866421317361600", 9), ("25!", 3)] {
        let arguments = format!("triples {n} --format csv");
        let ours = median(runs, &arguments);
        print!("{n}: {:.2?}, {} MB", ours.time, ours.kilobytes / 1000);
        let script = format!(
            "n={n};M=(n/2)^2;D=divisors(M);f=fileopen(\"/dev/stdout\",\"w\");filewrite(f,\"x,y,z\");\
             for(i=1,#D\\2,d=D[i];e=D[#D+1-i];filewrite(f,Str(n,\",\",e-d,\",\",e+d)));fileclose(f)\n"
        );
        if let Some(gp) = start_gp(&script, "5G") {
            let [mut their_bytes, mut our_bytes] = [(); 2].map(|()| DefaultHasher::new());
            let theirs = drain(gp, |bytes| their_bytes.write(bytes));
            drain(cathetus(&arguments), |bytes| our_bytes.write(bytes));
            assert_eq!(our_bytes.finish(), their_bytes.finish(), "the outputs differ");
            let ratio = theirs.time.div_duration_f64(ours.time);
            print!(
                "; PARI/GP {:.2?}, {} MB; {ratio:.1} times as fast",
                theirs.time,
                theirs.kilobytes / 1000
            );
        }
        println!();
    }
    let hypotenuse = "5*13*17*29*37*41*53*61*73*89*97*101*109*113";
    for (n, rows) in
        [(hypotenuse.to_owned(), "2,391,484"), (format!("{hypotenuse}*137*149"), "21,523,360")]
    {
        report(
            &format!("a hypotenuse of {rows} rows"),
            [median(1, &format!("triples {n} --hypotenuse --format csv"))],
        );
    }
}
