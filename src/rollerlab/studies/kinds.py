from rollerlab.registry import ResultKind


class ComparisonKind(ResultKind):
    name = "comparison"


class SweepKind(ResultKind):
    name = "sweep"
