//! A mistake gets its line, its column and its cause.

use isonoise::Program;

/// A `|` marks the place. Then comes part of the cause.
const MISTAKES: &[[&str; 2]] = &[
    ["|", "needs an `output`"],
    ["a = 1\n|", "needs an `output`"],
    ["output v = |perlim()", "did you mean `perlin`?"],
    ["output v = |mix(1, 2, 3)", "did you mean `lerp`?"],
    ["output v = |tan(x)", "sin(v) / cos(v)"],
    ["output v = |wobble(x)", "choose from"],
    ["output v = perlin(|x, y)", "position is implied"],
    ["output v = perlin(|persistence: 0.5)", "did you mean `gain`?"],
    ["output v = x > 0 |? 1 : 2", "if(c, a, b)"],
    ["output v = 0 < x |< 1", "&&"],
    ["f(a) = perlin(octaves: |a)\n\noutput v = f(99)", "(in the call on line 3)"],
    ["f(a) = |f(a)\noutput v = f(1)", "cannot call itself"],
    ["output v = curve(x, (1, 0), |(1, 2))", "must rise"],
    ["output v = curve(x, |(y, 0), (1, 2))", "must be fixed"],
    ["output v = sum(k, |257, x)", "256"],
    ["output v = coarse(x, |0)", "over 0"],
    ["output v = at(x, |y)", "(px, py)"],
    ["output v = dx(|gradient())", "gradient has no slope"],
    ["output v = dx(|dy(perlin()))", "slope of a slope"],
    ["output v = perlin(octaves: |99)", "from 1 to 16"],
    ["output v = perlin(octaves: |2.5)", "whole number"],
    ["output v = perlin(seed: |4294967296)", "4294967295"],
    ["output v = perlin(period: |(4, -1))", "from 0 to"],
    ["input s = 1\noutput v = perlin(seed: |s)", "cannot use an input"],
    ["output v = perlin(frequency: |x)", "only `offset` may vary"],
    ["output v = perlin(stretch: |(1, value()))", "only `offset` may vary"],
    ["output v = perlin(gain: 0|,5)", "write a point"],
    ["output v = perlin(gain: (0|,5))", "write a point"],
    ["input a = 0|,5", "write a point"],
    ["output v = x * (1|,5 + y)", "write a point"],
    ["output v = |step(x, 0,5)", "write a point"],
    ["output v = perlin(|4)", "a setting with its name"],
    ["output v = perlin(|frequncy: 4)", "did you mean `frequency`?"],
    ["output v = simplex(|period: 4)", "not a setting of simplex"],
    ["output v = perlin(seed |= 4)", "expected `:`"],
    ["output v = perlin(seed: 1, |Seed: 2)", "given twice"],
    ["output v = perlin(style: |rigded)", "did you mean `ridged`?"],
    ["output v = perlin(style: |1)", "smooth, ridged, billow"],
    ["output v = worley(output: |f2-f1)", "f2_minus_f1"],
    ["output v = worley(output: edge, metric: |cubic)", "Euclidean"],
    ["output v = worley(jitter: |2)", "from 0 to 1"],
    ["output v = perlin(period: 4, lacunarity: |1.5)", "whole number"],
    ["output v = perlin(frequency: |1 / 0)", "finite"],
    ["output v = gradient(hash: |legacy_sine)", "LegacyMod"],
    ["output v = simple(axes: |xyz)", "2D noise"],
    ["output v = perlin(offset: |(1, 2, 3), axes: xz)", "2 axes"],
    ["output v = perlin(offset: |(1, 2, 3, 4))", "more than three"],
    ["output v = perlin(frequency: |(1, 2))", "one number"],
    ["output v = |(1, 2)", "vector"],
    ["output v = |lerp(1, 2)", "lerp(a, b, t) takes 3 values, not 2"],
    ["output v = lerp(|a: 1)", "takes its values by place"],
    ["output v = |perlin", "write perlin(...)"],
    ["hills = 1\r\noutput v = |Hills", "did you mean `hills`?"],
    ["output v = |later\nlater = 1", "before it is used"],
    ["v = 1\routput |v = 2", "already defined, on line 1"],
    ["|x = 1", "the position"],
    ["output |= 1", "output height = 1"],
    ["|ouput v = 1", "did you mean `output`?"],
    ["|1 + 2", "name = ..."],
    ["input a = |x", "fixed"],
    ["output v = min|(1,\n2", "never closed"],
    ["a = min(1, 2\n|output v = a", "`(` on line 1"],
    ["output v = 1|)", "closes nothing"],
    ["output v = 1 |2", "operator"],
    ["output v = |2x", "not a number"],
    ["output v = |1.2.3", "not a number"],
    ["output v = |1e39", "too large"],
    ["output v = x|^2.5", "pow(a, b)"],
    ["output v = 1|;", "ends by itself"],
    ["\u{feff}output\u{a0}v = |\u{2212}1", "U+2212"],
    ["output h|\u{f6}he = 1", "a to z"],
    ["o|\0u\0t\0", "UTF-8"],
];

#[test]
fn each_is_named_where_it_is() {
    let wrong = MISTAKES.iter().filter_map(|[marked, cause]| {
        let before = marked.split('|').next()?.replace("\r\n", "\n").replace('\u{feff}', "");
        let lines: Vec<_> = before.split(['\n', '\r']).collect();
        let place = format!("line {}, column {}: ", lines.len(), lines.last()?.chars().count() + 1);
        let said = Program::new(marked.replace('|', ""))
            .map_or_else(|error| error.to_string(), |_| "nothing".into());
        (!said.starts_with(&place) || !said.contains(cause) || said.len() >= 512)
            .then(|| format!("{marked:?}: {said}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}
