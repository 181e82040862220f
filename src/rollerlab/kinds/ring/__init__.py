from rollerlab.registry import Kind


class RingKind(Kind):
    name = "ring"
