from rollerlab.registry import ResultKind


class OptimumKind(ResultKind):
    name = "optimum"
