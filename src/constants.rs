//! The numbers that the reference and the kernels share. Changing one changes users' noise.

/// A lattice coordinate must be under this in size, so that its cell fits an `i32`.
pub(crate) const DOMAIN_LIMIT: f32 = 2_147_483_648.0;
/// What a point outside the domain gives.
pub(crate) const OUTSIDE_DOMAIN: f32 = f32::from_bits(0x7fc0_0000);

/// Shader Graph's hashes.
pub(crate) mod unity {
    pub(crate) const ROW_MASK: u32 = 1_103_515_245;
    pub(crate) const MULTIPLIER: u32 = 0x27d4_eb2d;
    /// The `f32` nearest 1 / (2²⁴ − 1).
    pub(crate) const UNIT: f32 = f32::from_bits(0x3380_0001);

    /// Simple Noise's layers, in the order they are summed: the scale's divisor, and the weight.
    pub(crate) const SIMPLE_LAYERS: [(f32, f32); 3] = [(1.0, 0.125), (2.0, 0.25), (4.0, 0.5)];
    pub(crate) const SIMPLE_SINE_AXES: [f32; 2] = [12.9898, 78.233];
    /// The `f32` nearest the node's 43758.5453.
    pub(crate) const SIMPLE_SINE_GAIN: f32 = 43_758.547;
    pub(crate) const VORONOI_SINE_AXES: [[f32; 2]; 2] = [[15.27, 99.41], [47.63, 89.98]];
    pub(crate) const LEGACY_MODULUS: u32 = 289;
}

/// The original Worley texture tool's (a, b) in `sin((L + a) + b·q)`, for x, y and z.
pub(crate) const LEGACY_WORLEY_ANGLES: [(f32, f32); 3] =
    [(58.12, 79.52), (96.53, 36.95), (71.65, 24.58)];

/// The float before a half. Adding it and truncating rounds to nearest, with halves going up.
pub(crate) const ALMOST_HALF: f32 = 0.499_999_97;

/// Our own hash, for Worley and Value. The multipliers are odd, so each product is a bijection;
/// they are well-mixed words from the golden ratio, xxHash and MurmurHash3.
pub(crate) mod seeded {
    pub(crate) const AXIS_MULTIPLIERS: [u32; 3] = [0x9e37_79b1, 0x85eb_ca77, 0xc2b2_ae3d];
    pub(crate) const PHASE_MULTIPLIERS: [u32; 3] = [0xcc9e_2d51, 0x1b87_3593, 0x27d4_eb2f];
    pub(crate) const VALUE_MULTIPLIER: u32 = 0x85eb_ca6b;
    /// 2⁻³², which takes a cell's number to within a half of 0.
    pub(crate) const UNIT: f32 = 1.0 / 4_294_967_296.0;

    /// Worley measures in 2⁻³¹ of a cell, so that a hash is an offset without being scaled.
    pub(crate) const CELL: f32 = 2_147_483_648.0;
    /// The bits of a phase that give the speed at which evolution advances it.
    pub(crate) const SPEED_BITS: u32 = 0xff00;
    /// Evolution counts in these ticks: the fastest points then cross a cell in one unit.
    pub(crate) const TICKS_PER_UNIT: f64 = 32_768.0;
}

/// The sine and the cube root.
pub(crate) mod maths {
    /// Up to here, the count of half turns times each of the first two parts of π is exact.
    pub(crate) const SHORT_REDUCTION_LIMIT: f32 = 33_554_432.0;
    /// π as a sum: two parts of 28 bits, and the rest.
    pub(crate) const PI_PARTS: [f64; 3] = [
        f64::from_bits(0x4009_21fb_5400_0000),
        f64::from_bits(0x3e21_0b46_1000_0000),
        f64::from_bits(0x3c6a_6263_3145_c06e),
    ];
    /// The first 256 bits of 1/π after the point, highest first.
    pub(crate) const INVERSE_PI_BITS: [u64; 4] = [
        0x517c_c1b7_2722_0a94,
        0xfe13_abe8_fa9a_6ee0,
        0x6db1_4acc_9e21_c820,
        0xff28_b1d5_ef5d_e2b0,
    ];
    /// 1.5·2⁵². Adding it and taking it away rounds an `f64` to a whole number.
    pub(crate) const ROUNDER: f64 = 6_755_399_441_055_744.0;
    /// P in `sin r = r + r³·P(r²)` for |r| ≤ π/2, highest power first: a Chebyshev fit, within 4e-19.
    pub(crate) const SINE_POLYNOMIAL: [f64; 8] = [
        2.731444688085806e-15,
        -7.643970290470771e-13,
        1.6058977312265895e-10,
        -2.5052107616993125e-8,
        2.755731921916321e-6,
        -0.00019841269841254974,
        0.008333333333333316,
        -0.16666666666666666,
    ];

    /// A third of a float's bits, plus this, is its cube root to within 4%: two thirds of the
    /// exponent's bias, lowered to balance the error.
    pub(crate) const CUBE_ROOT_BIAS: u32 = 0x2a51_37a0;
    /// Smaller cubes count as 0, which keeps the iteration clear of subnormal numbers.
    pub(crate) const LEAST_CUBE: f32 = 1e-30;
}
