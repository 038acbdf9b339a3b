"""The default search: ruin and recreate under simulated annealing, with set partitioning."""

from perv_core.rules.compiling import share_rules

share_rules()
