"""The C API, as far as these tests need it."""

import ctypes as c
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
LANGUAGES = ["hlsl", "glsl", "wgsl", "godot"]


@dataclass
class Case:
    name: str
    text: str
    dimensions: int = 2
    seed: int = 0
    origin: tuple[float, float, float] = (0, 0, 0)
    # Positions lie this far on either side of 0.
    reach: float = 2.5
    seed_input: bool = False
    # Errors count in this many units, for a recipe in metres.
    scale: float = 1


@dataclass
class Shader:
    code: str
    function: str
    warnings: str


class RecipeStruct(c.Structure):
    _fields_ = [
        ("struct_size", c.c_uint32),
        ("seed", c.c_uint32),
        ("program", c.c_void_p),
        ("inputs", c.c_void_p),
        ("input_count", c.c_size_t),
        ("world_origin", c.c_double * 3),
    ]


class PointsStruct(c.Structure):
    _fields_ = [
        ("struct_size", c.c_uint32),
        ("axes", c.c_void_p * 3),
        ("stride", c.c_size_t),
        ("count", c.c_size_t),
    ]


class OptionsStruct(c.Structure):
    _fields_ = [(name, c.c_uint32) for name in ["struct_size", "language", "dimensions", "reserved"]] + [
        ("name", c.c_char_p),
        ("seed_input", c.c_uint32),
        ("reserved_too", c.c_uint32),
    ]


class Recipe:
    def __init__(self, library: c.CDLL, case: Case) -> None:
        self.library, self.case = library, case
        program, message, text = c.c_void_p(), c.create_string_buffer(512), case.text.encode()
        if library.isonoise_program_new(
            text, c.c_size_t(len(text)), c.byref(program), message, c.c_size_t(512)
        ):
            raise ValueError(f"{message.value.decode()}\n{case.text}")
        self.outputs: int = library.isonoise_program_output_count(program)
        default = self.returning(c.c_float, "program_input_default")
        defaults = [
            default(program, c.c_size_t(index))
            for index in range(library.isonoise_program_input_count(program))
        ]
        # Off the defaults, which a shader that ignored its parameters might have folded in.
        self.inputs = np.array(
            [0.9 * value if value % 1 else value or 1.37 for value in defaults], np.float32
        )
        origin = (c.c_double * 3)(*case.origin)
        self.struct = RecipeStruct(
            c.sizeof(RecipeStruct), case.seed, program, self.inputs.ctypes.data, len(defaults), origin
        )

    def returning(self, result: type, name: str) -> Any:  # noqa: ANN401
        function = getattr(self.library, f"isonoise_{name}")
        function.restype = result
        return function

    def at(self, positions: Floats) -> Floats:
        """Takes four floats a point."""
        axes = [positions.ctypes.data + 4 * axis for axis in range(self.case.dimensions)]
        points = PointsStruct(c.sizeof(PointsStruct), (c.c_void_p * 3)(*axes), 16, len(positions))
        out = np.empty((len(positions), self.outputs), np.float32)
        status = self.library.isonoise_recipe_points(
            c.byref(self.struct), c.byref(points), None, c.c_void_p(out.ctypes.data), c.c_size_t(out.size)
        )
        assert status == 0, f"status {status}: {self.case.text}"
        return out

    def shader(self, language: str) -> Shader:
        name, shader = self.case.name.encode(), c.c_void_p()
        options = OptionsStruct(
            c.sizeof(OptionsStruct),
            LANGUAGES.index(language),
            self.case.dimensions,
            0,
            name,
            self.case.seed_input,
        )
        assert self.library.isonoise_shader_new(c.byref(self.struct), c.byref(options), c.byref(shader)) == 0
        parts = [
            self.returning(c.c_char_p, f"shader_{part}")(shader).decode()
            for part in ["code", "function", "warnings"]
        ]
        self.library.isonoise_shader_free(shader)
        return Shader(*parts)
