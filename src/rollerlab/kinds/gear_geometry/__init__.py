from rollerlab.registry import Kind


class GearGeometryKind(Kind):
    name = "gear-geometry"
