from rollerlab.registry import Kind


class BallBearingKind(Kind):
    name = "ball-bearing"
