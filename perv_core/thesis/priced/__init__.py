"""The thesis's methods on a case with rules that their kernels do not know.

Sums of km, loads and hours pick the moves that look best (`estimates`). The evaluator then says
what each of those really costs and breaks (`books`), so no rule is written here.
"""
