from rollerlab.registry import ResultKind


class ConvergenceKind(ResultKind):
    name = "convergence"
