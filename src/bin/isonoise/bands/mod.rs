//! Computing a texture as bands of finished texels.

pub mod canvas;
pub mod field;
pub mod normals;
pub mod order;
pub mod ranges;
pub mod seams;
pub mod stream;
