"""The records and constants that the kernels share with Python."""
