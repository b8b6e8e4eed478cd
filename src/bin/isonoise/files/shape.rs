//! A texture's sides, and those of the picture that holds it.

#[derive(Clone, Copy)]
pub struct Shape {
    pub volume: bool,
    /// The depth of a 2D texture is 1.
    pub size: [u32; 3],
}

impl Shape {
    pub fn texels(self) -> usize {
        self.size.iter().map(|&side| side as usize).product()
    }
}

/// How a picture holds a volume's slices: left to right, then top to bottom.
pub struct Sheet {
    pub columns: u32,
    pub rows: u32,
    pub width: u32,
    pub height: u32,
}

impl Sheet {
    /// The squarest sheet with no empty cell, which Unity would import as one more slice.
    pub fn new(Shape { size: [width, height, depth], .. }: Shape) -> Self {
        let sheet = |rows: u32| Self {
            columns: depth / rows,
            rows,
            width: depth / rows * width,
            height: rows * height,
        };
        let whole = (1..=depth).filter(|&rows| depth.is_multiple_of(rows));
        whole.map(sheet).min_by_key(|sheet| sheet.width.max(sheet.height)).unwrap_or(sheet(1))
    }
}
