"""The default search: ruin and recreate under simulated annealing, with set partitioning."""
