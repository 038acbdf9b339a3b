"""Compiling the kernels with Numba, and keeping the compiled code."""
