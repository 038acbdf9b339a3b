"""The plan inside the kernels, and what a change to it costs."""
