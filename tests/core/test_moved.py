"""Released names keep working after their code has moved, in Python and in Cython."""

import importlib
import subprocess
import sys
from pathlib import Path

import pytest

import hazma_core
import hazma_kernels
import hazma_theory

FORWARDING = ["hazma_core", "hazma_core.support", "hazma_core.commands", "hazma_core.testing"]

KERNEL = """
from hazma_kernels.vector_math cimport fast_log, from_bits
from {home} cimport vectorized

cdef vectorized logarithm(double* value) noexcept nogil:
    value[0] = fast_log(value[0]) + from_bits(0)

def log(double value):
    logarithm(&value)
    return value
"""
SETUP = """
from Cython.Build import cythonize
from setuptools import Extension, setup

mine = Extension("mine", ["mine.pyx"], include_dirs={includes!r})
setup(packages=[], ext_modules=cythonize([mine], include_path={includes!r}, language_level=3))
"""


@pytest.mark.parametrize("name", [*FORWARDING, "hazma_kernels"])
def test_every_forwarded_name_is_there(name):
    module, namespace = importlib.import_module(name), {}
    exec(f"from {name} import *", namespace)
    assert namespace.keys() - {"__builtins__"} == set(module.__all__) <= set(dir(module))
    assert not hasattr(module, "nothing_of_the_kind")


def test_a_forwarded_name_is_the_very_object():
    assert hazma_core.Theory is hazma_theory.Theory


@pytest.mark.parametrize("name", ["hazma_core._models.never_was", "hazma_core._never_was"])
def test_a_module_that_never_was_is_not_found(name):
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module(name)


@pytest.mark.parametrize("home", ["hazma_kernels.vector_math", "hazma_core.vector_code"])
def test_a_strangers_kernel_cimports_what_each_release_offered(home):
    kernels, core = (Path(module.__file__).parent for module in (hazma_kernels, hazma_core))
    includes = [str(folder) for folder in (kernels, kernels.parent, core.parent)]
    Path("mine.pyx").write_text(KERNEL.format(home=home))
    Path("setup.py").write_text(SETUP.format(includes=includes))
    subprocess.run([sys.executable, "setup.py", "-q", "build_ext", "--inplace"], check=True)
    printed = subprocess.check_output([sys.executable, "-c", "import mine; print(mine.log(10))"])
    assert float(printed) == pytest.approx(2.302585092994046, rel=1e-14)
