//! One face for every noise, so that each test is written once.

use isonoise::{Backend, Differentiable, Error, Grid, Noise, Options, Points, Recipe};
use std::fmt::Debug;

/// A grid whose dimension is chosen at run time.
#[derive(Clone, Copy, Debug)]
pub struct Samples {
    pub dimensions: usize,
    pub size: [u32; 3],
    pub start: [i32; 3],
    pub origin: [f32; 3],
    pub step: [f32; 3],
}

impl Samples {
    pub fn new(dimensions: usize, size: [u32; 3], step: f32) -> Self {
        Self { dimensions, size, start: [0; 3], origin: [0.0; 3], step: [step; 3] }
    }

    pub fn extent(&self) -> [usize; 3] {
        [0, 1, 2].map(|axis| if axis < self.dimensions { self.size[axis] as usize } else { 1 })
    }

    pub fn count(&self) -> usize {
        self.extent().iter().product()
    }

    /// Each sample's index along each axis, in memory order.
    pub fn indices(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let [width, height, _] = self.extent();
        (0..self.count()).map(move |at| [at % width, at / width % height, at / width / height])
    }

    /// The positions, one array for each axis.
    pub fn axes(&self) -> Vec<Vec<f32>> {
        let along = |axis: usize| {
            let place = |index: [usize; 3]| {
                self.origin[axis] + (self.start[axis] + index[axis] as i32) as f32 * self.step[axis]
            };
            self.indices().map(place).collect()
        };
        (0..self.dimensions).map(along).collect()
    }

    pub fn grid<const D: usize>(&self) -> Grid<D> {
        Grid::new(first(&self.size))
            .with_start(first(&self.start))
            .with_origin(first(&self.origin))
            .with_step(first(&self.step))
    }
}

pub fn first<T: Copy, const D: usize>(values: &[T]) -> [T; D] {
    std::array::from_fn(|axis| values[axis])
}

pub trait Subject: Debug + Sync {
    fn channels(&self, dimensions: usize) -> usize;
    fn at_position(&self, position: &[f32]) -> Result<Vec<f32>, Error>;
    fn at_points(&self, points: &Points, options: &Options, out: &mut [f32]) -> Result<(), Error>;
    fn on_grid(&self, grid: &Samples, options: &Options, out: &mut [f32]) -> Result<(), Error>;

    fn baked(&self, grid: &Samples, options: &Options) -> Result<Vec<f32>, Error> {
        let mut out = vec![UNTOUCHED; grid.count() * self.channels(grid.dimensions)];
        self.on_grid(grid, options, &mut out).map(|()| out)
    }

    fn reference(&self, axes: &[Vec<f32>]) -> Vec<f32> {
        let mut out = vec![UNTOUCHED; axes[0].len() * self.channels(axes.len())];
        let scalar = Options::default().with_backend(Backend::Scalar);
        self.at_points(&separate(axes), &scalar, &mut out).unwrap();
        out
    }

    fn one_by_one(&self, axes: &[Vec<f32>]) -> Vec<f32> {
        let position = |index: usize| axes.iter().map(|axis| axis[index]).collect::<Vec<_>>();
        let value = |index| self.at_position(&position(index)).unwrap();
        (0..axes[0].len()).flat_map(value).collect()
    }
}

#[derive(Debug)]
pub struct Plain<N>(pub N);

impl<N: Noise + Debug + Sync> Subject for Plain<N> {
    fn channels(&self, _: usize) -> usize {
        1
    }

    fn at_position(&self, position: &[f32]) -> Result<Vec<f32>, Error> {
        Ok(vec![match position.len() {
            2 => self.0.at::<2>(first(position))?,
            _ => self.0.at::<3>(first(position))?,
        }])
    }

    fn at_points(&self, points: &Points, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        self.0.points(points, options, out)
    }

    fn on_grid(&self, grid: &Samples, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        match grid.dimensions {
            2 => self.0.grid::<2>(&grid.grid(), options, out),
            _ => self.0.grid::<3>(&grid.grid(), options, out),
        }
    }
}

#[derive(Debug)]
pub struct Sloped<N>(pub N);

impl<N: Differentiable + Debug + Sync> Subject for Sloped<N> {
    fn channels(&self, dimensions: usize) -> usize {
        1 + dimensions
    }

    fn at_position(&self, position: &[f32]) -> Result<Vec<f32>, Error> {
        fn joined<const D: usize>((value, slopes): (f32, [f32; D])) -> Vec<f32> {
            [&[value], &slopes[..]].concat()
        }
        match position.len() {
            2 => self.0.at_with_gradient::<2>(first(position)).map(joined),
            _ => self.0.at_with_gradient::<3>(first(position)).map(joined),
        }
    }

    fn at_points(&self, points: &Points, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        self.0.points_with_gradient(points, options, out)
    }

    fn on_grid(&self, grid: &Samples, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        match grid.dimensions {
            2 => self.0.grid_with_gradient::<2>(&grid.grid(), options, out),
            _ => self.0.grid_with_gradient::<3>(&grid.grid(), options, out),
        }
    }
}

#[derive(Debug)]
pub struct Outputs<'a>(pub Recipe<'a>);

impl Subject for Outputs<'_> {
    fn channels(&self, _: usize) -> usize {
        self.0.output_count()
    }

    fn at_position(&self, position: &[f32]) -> Result<Vec<f32>, Error> {
        let mut outputs = vec![UNTOUCHED; self.0.output_count()];
        match position.len() {
            2 => self.0.sample_at::<2>(first(position), &mut outputs)?,
            _ => self.0.sample_at::<3>(first(position), &mut outputs)?,
        }
        Ok(outputs)
    }

    fn at_points(&self, points: &Points, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        self.0.points(points, options, out)
    }

    fn on_grid(&self, grid: &Samples, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        Plain(self.0).on_grid(grid, options, out)
    }
}

/// What an output holds before a call.
pub const UNTOUCHED: f32 = -12345.0;

pub fn separate<A: AsRef<[f32]>>(axes: &[A]) -> Points<'_> {
    match axes {
        [x, y] => Points::separate([x.as_ref(), y.as_ref()]).unwrap(),
        [x, y, z] => Points::separate([x.as_ref(), y.as_ref(), z.as_ref()]).unwrap(),
        _ => panic!("{} axes", axes.len()),
    }
}

/// One thread on each back end that this CPU has.
pub fn every_backend() -> impl Iterator<Item = Options> {
    let available = Backend::ALL.iter().filter(|backend| backend.is_available());
    available.map(|&backend| Options::default().with_backend(backend))
}

#[track_caller]
pub fn assert_same_bits(actual: &[f32], expected: &[f32], context: impl Debug) {
    assert_eq!(actual.len(), expected.len(), "{context:?}");
    let differs = |&index: &usize| actual[index].to_bits() != expected[index].to_bits();
    if let Some(index) = (0..actual.len()).find(differs) {
        let (actual, expected) = (actual[index], expected[index]);
        panic!("value {index} is {actual:e}, not {expected:e}: {context:?}");
    }
}
