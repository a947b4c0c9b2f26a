//! One parser whose combinators nest ever deeper, or whose table of operators grows.

use anyhow::{Result, ensure};

use super::Comparison;
use super::grammar::Library;
use super::project::Project;
use crate::report::Bound;

const COPIES: [usize; 3] = [4, 16, 32];
/// Four combinators around `p`.
const AROUND: &str = "choice((('b', p, 'c').map(|(_, n, _)| n + 1), 'd'.to(0)))";
const OPERATORS: [usize; 2] = [15, 60];
const PARSER: &str = "impl Parser<'s, char, u32>";

pub fn compare() -> Result<Vec<Comparison>> {
    let project = Project::new("nested", &Library::Tandem.dependency())?;
    let mut rows: Vec<Comparison> = Vec::new();
    for (form, in_helpers) in [("one rule", false), ("helper functions", true)] {
        eprintln!("builds: nesting in {form}");
        let mut times: Vec<f64> = Vec::new();
        for copies in COPIES {
            times.push(project.build_afresh(&program(copies, in_helpers))?.nanoseconds);
            ensure!(project.output()?.trim() == (copies + 1).to_string(), "a wrong value");
        }
        rows.extend((1..COPIES.len()).map(|size| Comparison {
            work: format!("{} combinators deep in {form}, debug build", 4 * COPIES[size]),
            time: times[size],
            rival: format!("{} deep", 4 * COPIES[size - 1]),
            its_time: times[size - 1],
            bound: Some(Bound::AtMost((COPIES[size] / COPIES[size - 1]).pow(2) as f64)),
        }));
    }
    let [few, many] = OPERATORS.map(|count| project.build_afresh(&table(count)));
    rows.push(Comparison {
        work: format!("a table of {} operators, debug build", OPERATORS[1]),
        time: many?.nanoseconds,
        rival: format!("{} operators", OPERATORS[0]),
        its_time: few?.nanoseconds,
        bound: Some(Bound::AtMost((OPERATORS[1] / OPERATORS[0]) as f64)),
    });
    Ok(rows)
}

fn table(operators: usize) -> String {
    let entry = |power: usize| match power % 3 {
        0 => format!(".postfix({power}, ('(', expr(), \"){power}\"), |a, (_, b, _)| a + b)"),
        _ => format!(".left({power}, \"o{power}\", |a, _, b| a + b + {power})"),
    };
    let entries: String = (0..operators).map(entry).collect();
    format!(
        "use tandem_parser::prelude::*;
         #[rule] fn expr<'s>() -> {PARSER} {{ operators('a'.to(1u32)){entries} }}
         fn main() {{ println!(\"{{:?}}\", expr().parse(\"a\").value); }}\n"
    )
}

fn program(copies: usize, in_helpers: bool) -> String {
    let helper = |copy: usize| {
        format!("fn part{}<'s>() -> {PARSER} {{ let p = part{copy}(); {AROUND} }}\n", copy + 1)
    };
    let (helpers, body): (String, String) = match in_helpers {
        true => ((0..copies).map(helper).collect(), format!("part{copies}()")),
        false => (
            String::new(),
            format!("let p = part0(); {} p", format!("let p = {AROUND};\n").repeat(copies)),
        ),
    };
    let input = format!("{}a{}", "b".repeat(copies), "c".repeat(copies));
    format!(
        "#![recursion_limit = \"512\"]
         use tandem_parser::prelude::*;
         fn part0<'s>() -> {PARSER} {{ 'a'.to(1u32) }}
         {helpers}
         #[rule] fn nested<'s>() -> {PARSER} {{ {body} }}
         fn main() {{ println!(\"{{}}\", nested().parse({input:?}).value.unwrap()); }}\n"
    )
}
