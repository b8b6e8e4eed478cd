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

/// Our own keys, and the hash of Worley and fast Value. The multipliers are odd, so each product is a bijection;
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
    /// The least speed but none: in 2²⁴ ticks it takes a point across its cell and back.
    pub(crate) const SLOWEST: u32 = 0x100;
    pub(crate) const TICKS_PER_LOOP: f64 = ((1 << 32) / SLOWEST as u64) as f64;
}

/// The hash and the layers of Perlin, Simplex and high-quality Value.
pub(crate) mod shifted {
    /// Each axis's share of a key is xored with itself shifted down this far. Were the shifts equal,
    /// the top bits of two axes would cancel, and the noise would repeat along far diagonals.
    pub(crate) const FOLDS: [u32; 3] = [16, 15, 17];
    /// The xor of those shares is multiplied, xored with its top 17 bits and multiplied again. These are
    /// the best two-round multipliers that the Hash Prospector project lists. Only the top 15 bits of
    /// the result depend on the whole key, so no others are used.
    pub(crate) const MULTIPLIERS: [u32; 2] = [0x21f0_aaad, 0x735a_2d97];
    /// What each octave adds to the salts: 2³² over the powers of the root of x⁴ = x + 1, which spread
    /// the top bits evenly however many octaves there are.
    pub(crate) const SALT_STEPS: [u32; 3] = [0xd1b5_4a33, 0xabc9_8389, 0x8cb9_2ba7];
    /// A salt's bits from this one up count the steps of a layer's shift. That is then an odd number of
    /// 256ths, from a quarter to three: doubling one never gives another, and adding one seldom rounds.
    pub(crate) const SHIFT_BIT: u32 = 26;
    pub(crate) const SHIFT_STEP: f32 = 2.0 / 256.0;
    pub(crate) const LEAST_SHIFT: f32 = 65.0 / 256.0;

    pub(crate) const SIGN: u32 = 1 << 31;
}

/// The steepest that a layer of weight 1 can be, for each cell in any direction, in 2D and in 3D. Each is a little over
/// what it would be were every corner to have the worst gradient, which `reference/steepest.rs` works out.
pub(crate) mod steepest {
    pub(crate) const PERLIN: [f32; 2] = [3.27, 3.64];
    pub(crate) const SIMPLEX: [f32; 2] = [6.71, 6.95];
    /// These two are those of their fades. Simple Noise has the first too.
    pub(crate) const FAST_VALUE: [f32; 2] = [1.51; 2];
    pub(crate) const HIGH_VALUE: [f32; 2] = [1.885; 2];
    pub(crate) const GRADIENT: f32 = 2.08;
}

pub(crate) mod perlin {
    /// In 2D, these bits of the hash flip those of 1.0 to give the size of x. Their opposites give y.
    pub(crate) const SIZE_BITS: u32 = 0x00f0_0000;
    /// In 3D, hashes under minus this, over it, and between, make three equal shares.
    pub(crate) const SIXTH: i32 = 0x2aaa_aaab;
    /// Just under the reciprocal of the most that a layer can reach in 2D and 3D, 1.21449 and 1.03636.
    pub(crate) const SCALES: [f32; 2] = [0.8233, 0.9648];
}

pub(crate) mod simplex {
    /// The lattice point `n` lies at `n[axis] * stretch - sum(n) * pull`: about a cell from its
    /// neighbours. Being sixteenths, these give exact places.
    pub(crate) struct Skew {
        pub stretch: f32,
        pub pull: f32,
        /// The square of a point's reach: a little under that of a simplex's height, so that a point
        /// gives nothing where rounding could leave it out.
        pub reach: f32,
        /// Just under the reciprocal of the most that a layer can reach.
        pub scale: f32,
    }

    impl Skew {
        #[inline(always)]
        pub const fn of(dimensions: usize) -> Self {
            const UNIT: f32 = 1.0 / crate::constants::seeded::CELL;
            match dimensions {
                2 => Self {
                    stretch: 19.0 / 16.0,
                    pull: 4.0 / 16.0,
                    reach: 43.0 / 64.0,
                    scale: 104.56 * UNIT * UNIT,
                },
                _ => Self {
                    stretch: 18.0 / 16.0,
                    pull: 3.0 / 16.0,
                    reach: 39.0 / 64.0,
                    scale: 40.265 * UNIT,
                },
            }
        }

        /// What a coordinate, and the sum of them all, give to a place in the lattice.
        #[inline(always)]
        pub const fn inverse(dimensions: usize) -> [f32; 2] {
            let Self { stretch, pull, .. } = Self::of(dimensions);
            [1.0 / stretch, pull / (stretch * (stretch - dimensions as f32 * pull))]
        }
    }

    /// Added to each shift. A coordinate is then a multiple of 2⁻²³, and its way to any point in reach
    /// is exact, by whatever steps it is found.
    pub(crate) const BIAS: f32 = 3.0;
    /// 1.5·2²³. The bits of a whole number plus this count up as it does, and cannot overflow.
    pub(crate) const COUNTER: f32 = 12_582_912.0;
    /// A third of a turn of the hash.
    pub(crate) const THIRD: u32 = 0x5555_5555;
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

/// The functions of recipes.
pub(crate) mod arithmetic {
    /// Stands for a width or a smoothness of 0, which would be divided by.
    pub(crate) const NARROWEST: f32 = 1e-30;

    pub(crate) const THIRD: f32 = 1.0 / 3.0;

    /// Beyond this, `exp` is 0 or infinite.
    pub(crate) const LARGEST_EXP: f32 = 110.0;
    /// ln 2 as a sum. The first part has few enough bits that its multiples are exact.
    pub(crate) const LN_2_PARTS: [f32; 2] = [355.0 / 512.0, -2.121_944_4e-4];
    /// These three are Taylor's series, highest power first: of `exp(r)`, of `ln((1 + s) / (1 − s)) / s` in s²,
    /// and of `atan(t) / t` in t².
    pub(crate) const EXP_SERIES: [f32; 8] =
        [1.0 / 5040.0, 1.0 / 720.0, 1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
    pub(crate) const LOG_SERIES: [f32; 5] = [2.0 / 9.0, 2.0 / 7.0, 2.0 / 5.0, 2.0 / 3.0, 2.0];
    pub(crate) const ATAN_SERIES: [f32; 8] =
        [-1.0 / 15.0, 1.0 / 13.0, -1.0 / 11.0, 1.0 / 9.0, -1.0 / 7.0, 1.0 / 5.0, -1.0 / 3.0, 1.0];
    /// tan(π/8)
    pub(crate) const TAN_EIGHTH: f32 = 0.414_213_57;
    /// What a factor of 2 and a factor of e add to each logarithm.
    pub(crate) const NATURAL: [f32; 2] = [std::f32::consts::LN_2, 1.0];
    pub(crate) const BINARY: [f32; 2] = [1.0, std::f32::consts::LOG2_E];

    /// Added before each of `random`'s values is mixed in, so that zeros do not hash to 0.
    pub(crate) const RANDOM_STEP: u32 = 0x9e37_79b9;
    /// 2⁻²⁴
    pub(crate) const RANDOM_UNIT: f32 = 1.0 / 16_777_216.0;

    /// The bits of √½. A base is split into a power of two, and a factor from this to √2.
    pub(crate) const LEAST_FACTOR: u32 = 0x3f35_04f3;
    /// Takes a subnormal base to a normal one, and its logarithm.
    pub(crate) const LIFT: [f32; 2] = [16_777_216.0, 24.0];
    /// An exponent this large takes any base but 1 out of range, and times a logarithm is still finite.
    pub(crate) const HUGE_EXPONENT: f32 = 1e30;
    /// Two to this is infinite, and to minus this is 0.
    pub(crate) const OUT_OF_RANGE: f32 = 200.0;
    /// For each unit of its exponent, `pow` is within this share of the truth before it rounds.
    pub(crate) const POWER_ERROR: f64 = 4.5e-11;
    /// P in `log2(1 + t) = t·P(t)`, highest power first: a Chebyshev fit, within 2e-10.
    pub(crate) const LOGARITHM_POLYNOMIAL: [f64; 12] = [
        -0.08433534132452934,
        0.15345310092276737,
        -0.1572266074148666,
        0.15931297379611611,
        -0.17905121556406356,
        0.20607165209844425,
        -0.24050279927458554,
        0.28854145554575134,
        -0.36067284532585403,
        0.4808983110818984,
        -0.7213475248946926,
        1.4426950409582318,
    ];
    /// P in `2^r = 1 + r·P(r)` for |r| ≤ ½, likewise.
    pub(crate) const POWER_POLYNOMIAL: [f64; 8] = [
        1.3250819897458614e-06,
        1.5303720635453616e-05,
        0.00015403475140976107,
        0.0013333478411769416,
        0.009618129135272241,
        0.055504109063718825,
        0.2402265069588845,
        0.6931471805568277,
    ];
}
