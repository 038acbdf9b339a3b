"""Cost and broken rules."""

from perv_core.evaluation.judge import evaluate
from perv_core.evaluation.quantities import carry_over, refill

__all__ = ["carry_over", "evaluate", "refill"]
