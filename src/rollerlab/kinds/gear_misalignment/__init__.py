from rollerlab.registry import Kind


class GearMisalignmentKind(Kind):
    name = "gear-misalignment"
