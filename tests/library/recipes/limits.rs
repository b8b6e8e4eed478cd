//! Text from anyone: each limit holds exactly, on a small stack.

use crate::stack::on_small_stack;
use isonoise::{Grid, Noise, Options, Program, Shader, ShaderOptions};

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("output v = {}x{}", open.repeat(depth), close.repeat(depth))
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

type Sized = fn(usize) -> String;

const LIMITS: &[(usize, &str, Sized)] = &[
    (1 << 20, "1 MiB", |bytes| format!("output v = x #{}", "#".repeat(bytes - 14))),
    (64, "64 levels of nesting", |depth| nested("(", ")", depth)),
    (64, "64 levels of nesting", |depth| nested("-", "", depth)),
    (64, "64 levels of nesting", |depth| nested("1 + 2 * abs(", ")", depth)),
    (64, "64 levels of nesting", |depth| nested("value(offset: 1 + 2 * ", ")", depth)),
    (16_384, "16384 operations", |count| nested("", " + y", count)),
    (1024, "1024 noise calls", |count| {
        format!(
            "output v = 0{}",
            lines(count, |seed| format!("+value(seed:{seed})")).replace('\n', "")
        )
    }),
    (64, "64 inputs", |count| {
        lines(count, |index| format!("input i{index} = 0")) + "output v = i0"
    }),
    (16, "16 outputs", |count| lines(count, |index| format!("output o{index} = x"))),
];

#[test]
#[cfg_attr(not(optimized), ignore = "the stack's limit is for optimised builds")]
fn what_reaches_a_limit_runs_and_what_passes_it_is_refused() {
    for &(limit, name, text) in LIMITS {
        let text_at_limit = text(limit);
        on_small_stack(|| {
            let program = Program::new(text_at_limit).unwrap();
            let (recipe, out) = (program.recipe(), &mut vec![0.0; 16 * 40 * 3 * 2]);
            recipe.grid(&Grid::new([40, 3, 2]), &Options::default(), out).unwrap();
            assert_eq!(recipe.at([0.0; 3]), Ok(out[0]));
            assert!(
                Shader::new(&recipe.with_output_mask(1), &ShaderOptions::default())
                    .unwrap()
                    .code
                    .len()
                    < 2 << 20
            );
        });
        for size in [limit + 1, limit + 10_000] {
            let text = text(size);
            let error = on_small_stack(|| Program::new(text).unwrap_err());
            assert!(error.cause().contains(&format!("limit of {name}")), "{name}: {error}");
        }
    }
}

/// Any way of working that is not linear would never end.
#[test]
fn a_chain_that_doubles_at_each_name_compiles() {
    let chain = lines(500, |index| format!("n{} = (n{index} + n{index}) / 2", index + 1));
    let program = Program::new(format!("n0 = x\n{chain}output v = n500")).unwrap();
    assert_eq!(program.recipe().at([3.0, 0.0]), Ok(3.0));
    assert!(Shader::new(&program.recipe(), &ShaderOptions::default()).unwrap().code.len() < 50_000);
}

#[test]
fn long_names_and_many_names_cost_only_their_length() {
    let long = "a".repeat(300_000);
    assert!(
        Program::new(format!("{long} = 1\noutput v = {long}b")).unwrap_err().to_string().len()
            < 200
    );
    let aliases = lines(30_000, |index| format!("n{}=n{index}", index + 1));
    let program = Program::new(format!("n0=x\n{aliases}output v = n30000")).unwrap();
    assert_eq!(program.recipe().at([3.0, 0.0]), Ok(3.0));
    let alike =
        lines(3000, |index| format!("{}{} = {}{index}", &long[..70], index + 1, &long[..70]));
    let program =
        Program::new(format!("{0}0 = x\n{alike}output v = {0}3000", &long[..70])).unwrap();
    assert!(
        Shader::new(&program.recipe(), &ShaderOptions::default()).unwrap().code.len() < 2 << 20
    );
}
