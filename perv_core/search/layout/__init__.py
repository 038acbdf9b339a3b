"""The records and constants that the kernels share with Python."""

from perv_core.rules.compiling import share_rules

share_rules()
