"""One folder for each kind of case, and one line here that registers it."""

from rollerlab.kinds.ball_bearing import BallBearingKind
from rollerlab.kinds.gear_geometry import GearGeometryKind
from rollerlab.kinds.gear_misalignment import GearMisalignmentKind
from rollerlab.kinds.ring import RingKind
from rollerlab.kinds.roller import RollerKind
from rollerlab.kinds.roller.convergence import ConvergenceKind
from rollerlab.kinds.roller.optimum import OptimumKind
from rollerlab.kinds.rope_sheave import RopeSheaveKind
from rollerlab.registry import register
from rollerlab.studies.kinds import ComparisonKind, SweepKind

register(RollerKind())
register(RingKind())
register(GearMisalignmentKind())
register(GearGeometryKind())
register(BallBearingKind())
register(RopeSheaveKind())

# Studies have results of their own, but no case files.
register(ComparisonKind())
register(SweepKind())
register(ConvergenceKind())
register(OptimumKind())
