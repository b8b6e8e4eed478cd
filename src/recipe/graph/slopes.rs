//! The longer rules for slopes. A `Sloped` is a value and its derivative.

use super::formula::Formula;
use super::operations::Operation;
use crate::constants::arithmetic::NARROWEST;

pub(super) type Sloped<'a> = [Formula<'a>; 2];

pub(super) fn minimum<'a>([a, da]: Sloped<'a>, [b, db]: Sloped<'a>) -> Sloped<'a> {
    [a.apply(Operation::Min, &[b]), a.less(b).then(da, db)]
}

pub(super) fn maximum<'a>([a, da]: Sloped<'a>, [b, db]: Sloped<'a>) -> Sloped<'a> {
    [a.apply(Operation::Max, &[b]), b.less(a).then(da, db)]
}

pub(super) fn clamped<'a>(v: Sloped<'a>, low: f32, high: f32) -> Sloped<'a> {
    let fixed = |value| [v[0].number(value), v[0].flat()];
    minimum(maximum(v, fixed(low)), fixed(high))
}

pub(super) fn quotient<'a>([a, da]: Sloped<'a>, [b, db]: Sloped<'a>) -> Sloped<'a> {
    [a / b, (da - a / b * db) / b]
}

/// How far `v` is from `low` to `high`.
pub(super) fn share<'a>(v: Sloped<'a>, low: Sloped<'a>, high: Sloped<'a>) -> Sloped<'a> {
    quotient([v[0] - low[0], v[1] - low[1]], [high[0] - low[0], high[1] - low[1]])
}

pub(super) fn lerp<'a>(
    [a, da]: Sloped<'a>,
    [b, db]: Sloped<'a>,
    [t, dt]: Sloped<'a>,
) -> Formula<'a> {
    da + t * (db - da) + dt * (b - a)
}

/// It is 0 beyond the ends, however steep `t` is there.
pub(super) fn eased<'a>([t, dt]: Sloped<'a>) -> Formula<'a> {
    let held = t.apply(Operation::Saturate, &[]);
    let rate = (held - held * held) * 6.0;
    rate.then(rate * dt, dt.flat())
}

/// What the slope of `t` adds between the ends of a choice. A mask that has reached an end has none, and the side
/// that it hides must then have no effect.
pub(super) fn between_ends<'a>([t, dt]: Sloped<'a>, rate: Formula<'a>) -> Formula<'a> {
    if dt.is_flat() {
        return dt;
    }
    let is_between = t.apply(Operation::Saturate, &[]).apply(Operation::Equal, &[t]);
    is_between.apply(Operation::And, &[dt]).then(dt * rate, dt.flat())
}

pub(super) fn cubic<'a>(t: Sloped<'a>, [a, b, leaving, arriving]: [Sloped<'a>; 4]) -> Formula<'a> {
    let (rise, at) = (b[0] - a[0], t[0]);
    let bend = leaving[0] + arriving[0] - (rise + rise);
    let rate = leaving[0] + at * ((rise - leaving[0] - bend) * 2.0 + at * (bend * 3.0));
    let slopes = [a[1], b[1], leaving[1], arriving[1]];
    let of_knots = if slopes.iter().all(|slope| slope.is_flat()) {
        at.flat()
    } else {
        at.apply(Operation::Cubic, &slopes)
    };
    of_knots + between_ends(t, rate)
}

/// Of what `smooth_min` takes away.
pub(super) fn fillet<'a>(
    [a, da]: Sloped<'a>,
    [b, db]: Sloped<'a>,
    [width, dwidth]: Sloped<'a>,
) -> Formula<'a> {
    let overlap = width - (a - b).apply(Operation::Abs, &[]);
    let (share, apart) = (overlap / width, a.less(b).then(db - da, da - db));
    a.number(0.0)
        .less(overlap)
        .then(share * ((dwidth - apart) * 0.5 - share * dwidth * 0.25), a.flat())
}

pub(super) fn terrace<'a>(
    [v, dv]: Sloped<'a>,
    [steps, dsteps]: Sloped<'a>,
    smoothness: Sloped<'a>,
) -> Formula<'a> {
    let level = [(v * steps).apply(Operation::Frac, &[]) - 1.0, dv * steps + v * dsteps];
    let [rise, drise] = quotient(level, clamped(smoothness, NARROWEST, 1.0));
    (eased([rise + 1.0, drise]) - v.apply(Operation::Terrace, &[steps, smoothness[0]]) * dsteps)
        / steps
}

pub(super) fn ping_pong<'a>(v: Sloped<'a>, [length, dlength]: Sloped<'a>) -> Formula<'a> {
    let [turns, dturns] = quotient(v, [length + length, dlength + dlength]);
    let rate = dturns * (length + length);
    let is_rising = turns.apply(Operation::Frac, &[]).less(turns.number(0.5));
    is_rising.then(rate, -rate) + dlength * (v[0].apply(Operation::PingPong, &[length]) / length)
}
