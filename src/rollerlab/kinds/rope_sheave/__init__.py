from rollerlab.registry import Kind


class RopeSheaveKind(Kind):
    name = "rope-sheave"
