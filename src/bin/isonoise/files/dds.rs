//! A DDS file's header. It is the legacy one, which more readers know than DirectX 10's.

use super::shape::Shape;

/// The flags, four-character code, bits a texel, and the masks of red, green, blue and alpha.
fn pixel_format(channels: usize, bytes: u32) -> [u32; 7] {
    const ALPHA: u32 = 0x1;
    const CODE: u32 = 0x4;
    const RGB: u32 = 0x40;
    const LUMINANCE: u32 = 0x2_0000;
    /// Direct3D 9's number for four channels of 16 bits, which no masks can say.
    const A16B16G16R16: u32 = 36;

    let (bits, mask) = (8 * bytes, (1 << (8 * bytes)) - 1);
    match (channels, bytes) {
        (1, _) => [LUMINANCE, 0, bits, mask, 0, 0, 0],
        (2, _) => [RGB, 0, 2 * bits, mask, mask << bits, 0, 0],
        (_, 1) => [RGB | ALPHA, 0, 32, mask, mask << 8, mask << 16, mask << 24],
        _ => [CODE, A16B16G16R16, 0, 0, 0, 0, 0],
    }
}

/// For channels of so many bytes. Three are stored as four.
pub fn header(
    Shape { volume, size: [width, height, depth] }: Shape,
    channels: usize,
    bytes: u32,
) -> Vec<u8> {
    /// The caps, height, width, pitch and pixel format are given.
    const GIVEN: u32 = 0x100f;
    const DEPTH_IS_GIVEN: u32 = 0x80_0000;
    const TEXTURE: u32 = 0x1000;
    const COMPLEX: u32 = 0x8;
    const VOLUME: u32 = 0x20_0000;

    let if_volume = |word| if volume { word } else { 0 };
    let pitch = width * channels.next_power_of_two() as u32 * bytes;
    let words = [
        &[u32::from_le_bytes(*b"DDS "), 124, GIVEN | if_volume(DEPTH_IS_GIVEN)][..],
        &[height, width, pitch, if_volume(depth), 1],
        &[0; 11],
        &[32],
        &pixel_format(channels, bytes),
        &[TEXTURE | if_volume(COMPLEX), if_volume(VOLUME), 0, 0, 0],
    ];
    words.concat().into_iter().flat_map(u32::to_le_bytes).collect()
}
