"""Usage: read.py BAKER

Reads each kind of file that the baker writes with Pillow, OpenImageIO and FreeImage, which share no code with it.
"""

import ctypes as c
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np
import OpenImageIO
from numpy.typing import NDArray
from PIL import Image

# Rows from the top, columns and channels, from 0 to 1.
Pixels = NDArray[np.float64]
WIDTH, HEIGHT = 7, 5
RAMPS = ["x", "y", "0.5 - x * y / 2", "0.25 + x / 2"]


def scaled(array: NDArray[np.generic]) -> Pixels:
    top = np.iinfo(array.dtype.name).max if array.dtype.kind == "u" else 1
    return np.atleast_3d(array).astype(np.float64) / top


def pillow(path: Path) -> Pixels:
    with Image.open(path) as image:
        return scaled(np.asarray(image))


def open_image_io(path: Path) -> Pixels:
    options = OpenImageIO.ImageSpec()
    options.attribute("oiio:UnassociatedAlpha", 1)
    file = OpenImageIO.ImageInput.open(str(path), options)
    if file is None:
        raise OSError(OpenImageIO.geterror())
    array = file.read_image("float")
    if array is None:
        raise OSError(file.geterror())
    return scaled(array.reshape(-1, *array.shape[-2:]))


def free_image(path: Path) -> Pixels:
    library, name = c.CDLL("libfreeimage.so.3"), bytes(path)
    library.FreeImage_Load.restype = library.FreeImage_ConvertToRGBAF.restype = c.c_void_p
    library.FreeImage_GetBits.restype = c.POINTER(c.c_float)
    loaded = library.FreeImage_Load(library.FreeImage_GetFileType(name, 0), name, 0)
    if not loaded:
        raise OSError("FreeImage refuses it")
    floats = library.FreeImage_GetBits(c.c_void_p(library.FreeImage_ConvertToRGBAF(c.c_void_p(loaded))))
    return scaled(np.ctypeslib.as_array(floats, (HEIGHT, WIDTH, 4))[::-1])


def can_read(reader: Callable[[Path], Pixels], extension: str, channels: int, bits: int) -> bool:
    """Of those that a reader has no code for, only FreeImage misreads any: it takes every DDS as BGRA."""
    if extension == "exr":
        return reader is not pillow
    if extension == "dds" and bits == 16:
        return channels <= 2 if reader is open_image_io else reader is pillow and channels == 2
    return extension == "png" or reader is not free_image


def bake(path: Path, texts: list[str], *flags: str) -> Path:
    lines = [f"--expression=output o{index} = {text}" for index, text in enumerate(texts)]
    size = f"{WIDTH}x{HEIGHT}" + "x3" * ("--3d" in flags)
    command: list[str | Path] = [
        sys.argv[1],
        "bake",
        *lines,
        "--samples",
        "corners",
        "--resolution",
        size,
        *flags,
        "-o",
        path,
    ]
    subprocess.run(command, check=True, capture_output=True)
    return path


def check_pixels(folder: Path) -> Counter[str]:
    read: Counter[str] = Counter()
    x, y = np.meshgrid(np.linspace(0, 1, WIDTH), np.linspace(0, 1, HEIGHT))
    ramps = np.stack([x, y, 0.5 - x * y / 2, 0.25 + x / 2], axis=-1)
    for (extension, bits), channels in product(
        [*product(["png", "dds"], [8, 16]), ("exr", 32)], [1, 2, 3, 4]
    ):
        path = bake(folder / f"a.{extension}", RAMPS[:channels], *["--bits", str(bits)] * (bits < 32))
        expected = (ramps if extension == "dds" else ramps[::-1])[..., :channels]
        for reader in [pillow, open_image_io, free_image]:
            if can_read(reader, extension, channels, bits):
                # Pillow keeps 8 bits of a colour, and OpenImageIO 8 of a DDS.
                allowed = 1 / 255 if reader is pillow or extension == "dds" else max(0.5**bits, 1e-6)
                error = np.abs(reader(path)[..., :channels] - expected).max()
                assert error <= allowed, f"{reader.__name__}: {channels} of {bits} bits in .{extension}"
                read[reader.__name__] += 1
    return read


def check_volume(folder: Path) -> None:
    """OpenImageIO knows the depth, but gives the first slice for each. The Rust tests read them all."""
    slices = open_image_io(bake(folder / "a.dds", ["x + z"], "--3d"))
    assert slices.shape == (3 * HEIGHT, WIDTH, 1)
    assert np.abs(slices[0, :, 0] - np.linspace(0, 1, WIDTH)).max() < 1 / 255


def check_green(folder: Path) -> None:
    """Where the picture of the heights rises towards its top, the normals lean towards its bottom."""
    for extension, flip, green in product(["png", "dds", "exr"], [[], ["--flip-y"]], ["up", "down"]):
        path = folder / f"a.{extension}"
        heights = open_image_io(bake(path, ["y"], *flip))
        normals = open_image_io(bake(path, ["y"], *flip, "--normal-map", "1", "--green", green))
        leans_up = heights[0, 0, 0] < heights[-1, 0, 0]
        assert ((normals[..., 1] > 0.5) == (leans_up == (green == "up"))).all(), (extension, flip, green)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        read = check_pixels(Path(folder))
        check_volume(Path(folder))
        check_green(Path(folder))
    print(f"files: the right pixels in {dict(read)}")


if __name__ == "__main__":
    main()
