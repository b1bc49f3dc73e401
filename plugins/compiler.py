"""The flags and include paths of every kernel. `pyproject.toml` names this command."""

from glob import glob

from setuptools import Extension
from setuptools.command.build_ext import build_ext

# No -march=native and no -ffast-math: vector_code.h picks instructions at run time. These flags
# let loops with square roots and selects vectorise, and keep the results the same on all of them.
# MSVC passes over them with a warning, and its defaults keep IEEE arithmetic too.
_FLAGS = ["-O3", "-fno-math-errno", "-fno-trapping-math", "-ffp-contract=off", "-g0"]
_INCLUDES = [".", "plugins/physics", "plugins/physics/hazma_kernels"]


class BuildKernels(build_ext):
    """Builds each Cython module in the same way."""

    def build_extension(self, ext: Extension) -> None:
        """Build one."""
        ext.extra_compile_args, ext.include_dirs = list(_FLAGS), list(_INCLUDES)
        ext.depends = [
            header for folder in ("hazma_core", *_INCLUDES) for header in glob(f"{folder}/*.h")
        ]
        super().build_extension(ext)
