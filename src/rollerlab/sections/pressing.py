"""Pressing a section model: the same penalty contact as on the solid mesh, on cells in place of nodes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.contact.active_set import ActiveSystem
from rollerlab.contact.job import Job
from rollerlab.contact.model import PENALTY_FACTOR, Pressing
from rollerlab.contact.penalty import ContactProblem, ContactState, solve_contact
from rollerlab.geometry.lines import ContactLine
from rollerlab.post.generatrix import Generatrix
from rollerlab.sections.across import read_across
from rollerlab.sections.cells import as_parabolas, middles
from rollerlab.sections.faces import FaceGrid
from rollerlab.sections.gaps import gap_across, gap_along, movements, normal_angles
from rollerlab.sections.model import Grid, LevelModel
from rollerlab.sections.search import sketch
from rollerlab.threads import one_blas_thread

_FEW_CELLS = 3000
_FREE_TO_TURN = 1e-3
"""Share of its length. A roller whose turning moves the contact by less than this is a ball."""


@dataclass(frozen=True)
class CellPressing(Pressing):
    """One contact. Its `pressure` is read from `cell_pressure`, (z, x), whose cells lie between these borders.

    The cells cover the whole length, whatever the model's symmetry. `forces` are those of all contacts.
    """

    z_borders: Floats
    x_borders: Floats
    cell_pressure: Floats
    generatrix: Generatrix
    faces: list[FaceGrid]


def press_cells(model: LevelModel, job: Job, guess: Bools, form_error: Floats | float = 0.0) -> list[CellPressing]:
    """One pressing for each of the job's lines. A `form_error` is a further drop of each of the roller's cells."""
    penalty = _penalty(model, job)
    problem = _problem(model, job, form_error)
    state = _solved(model, problem, penalty, guess)
    model.touching = state.forces > 0

    by_contact = state.approaches[: len(job.lines) * _movement_count(model, job)].reshape(len(job.lines), -1)
    # Only the sum over two different contacts belongs to the bodies. Its shares depend on where the roller is held.
    approach, *free_tilt = by_contact.mean(axis=0)
    tilt = job.load.tilt + math.degrees(sum(free_tilt))
    pressures: Floats = state.forces / problem.areas
    end_pressures = {face.plan.side: pressures[face.unknowns] for face in model.faces}
    pressings = []
    for line, grid in zip(job.lines, model.grids, strict=True):
        pressure = pressures[grid.unknowns].reshape(grid.shape)
        z_borders = grid.z_borders
        if model.plan.mirrored:
            z_borders = np.r_[-z_borders[:0:-1], z_borders]
            pressure = np.vstack([pressure[::-1], pressure])
        generatrix, at_nodes = _measured(line, z_borders, grid.x_borders, pressure)
        pressings.append(
            CellPressing(
                x=np.r_[0, middles(grid.x_borders)[1:]],
                z=generatrix.z,
                pressure=at_nodes,
                end_pressures=end_pressures,
                approach=float(approach),
                tilt=tilt,
                end_approaches=state.approaches[len(state.approaches) - len(model.faces) :],
                forces=state.forces,
                penalty=penalty,
                iterations=state.iterations,
                z_borders=z_borders,
                x_borders=grid.x_borders,
                cell_pressure=pressure,
                generatrix=generatrix,
                faces=model.faces,
            )
        )
    return pressings


def first_guess(model: LevelModel, job: Job) -> Bools:
    """The last contact that was found on this model or, failing that, the one on two half-spaces."""
    if model.touching is not None:
        return model.touching
    sketches = [sketch(job, line) for line in job.lines]
    return cells_within(model, job, [(each.borders, each.half_widths) for each in sketches])


def stiffening_change(model: LevelModel, job: Job, pressings: Sequence[CellPressing]) -> float:
    """The most that ten times the penalty moves the approach, or a pressure as a share of its peak.

    The penalty lets the bodies overlap by pressure/penalty. Taking nine tenths of that overlap away, as a change of
    the gap, does the same to first order, and needs no new factorisation.
    """
    first = pressings[0]
    problem = _problem(model, job, 0.0)
    pressure = first.forces / problem.areas
    less_overlap = replace(problem, gap=problem.gap - 0.9 * pressure / first.penalty)
    state = _solved(model, less_overlap, first.penalty, first.touching)
    by_contact = state.approaches[: len(job.lines) * _movement_count(model, job)].reshape(len(job.lines), -1)
    approach_change = abs(by_contact[:, 0].mean() - first.approach) / max(abs(first.approach), 1e-30)
    return max(float(abs(state.forces / problem.areas - pressure).max() / pressure.max()), float(approach_change))


def _penalty(model: LevelModel, job: Job) -> float:
    layouts = [model.plan.borders, *(face.borders for face in model.plan.faces)]
    smallest = min(*model.plan.cell_widths, *(float(np.diff(borders).min()) for borders in layouts))
    return job.penalty or PENALTY_FACTOR * job.line.modulus / smallest


def _solved(model: LevelModel, problem: ContactProblem, penalty: float, guess: Bools) -> ContactState:
    """With the model's last factorisation, where that still serves."""
    softness = 1 / (penalty * problem.areas)
    if model.system is None or not np.array_equal(model.system.softness, softness):
        model.system = ActiveSystem(model.compliance, softness)
    with one_blas_thread() if model.cell_count < _FEW_CELLS else nullcontext():
        return solve_contact(problem, penalty, guess, model.system)


def cells_within(model: LevelModel, job: Job, outlines: Sequence[tuple[Floats, Floats]]) -> Bools:
    """A guess of the touching cells, from each contact's borders along z and its half-width between them."""
    guesses = []
    for grid, (borders, half_widths) in zip(model.grids, outlines, strict=True):
        own = np.clip(np.searchsorted(borders, middles(grid.z_borders)) - 1, 0, len(half_widths) - 1)
        inner_thirds = grid.x_borders[:-1] + np.diff(grid.x_borders) / 3
        guesses.append((inner_thirds < half_widths[own, None]).ravel())
    for face in model.faces:
        if model.touching is None:
            alone = _face_problem(model, job, face)
            guesses.append(solve_contact(alone, _penalty(model, job)).forces > 0)
        else:
            guesses.append(model.touching[face.unknowns])
    return np.concatenate(guesses)


def _face_problem(model: LevelModel, job: Job, face: FaceGrid) -> ContactProblem:
    """One end face without the other contacts. The cells and their mirror images make half of it."""
    thrust = job.load.thrust
    assert thrust is not None
    compliance = model.compliance[face.unknowns, face.unknowns]
    gap = face.gap(job.line.roller, thrust.radius_at(face.plan.side))
    return ContactProblem(compliance, gap, 2 * face.quarter_areas, np.ones((len(gap), 1)), np.array([thrust.force / 2]))


def _movement_count(model: LevelModel, job: Job) -> int:
    """Of each contact: its approach and, under an eccentric force, its tilt."""
    return 1 if job.load.eccentricity is None or model.plan.mirrored else 2


def _problem(model: LevelModel, job: Job, form_error: Floats | float) -> ContactProblem:
    count = _movement_count(model, job)
    share = 0.5 if model.plan.mirrored else 1.0
    further_drop = np.broadcast_to(form_error, len(model.plan.z_borders(model.level)) - 1)
    gaps = []
    areas = []
    loads = []
    closing = np.zeros((model.cell_count, count * len(job.lines)))
    for number, (line, grid) in enumerate(zip(job.lines, model.grids, strict=True)):
        z = middles(grid.z_borders)
        along = gap_along(line, job.load.tilt, grid.z_borders) + further_drop[grid.along]
        gaps.append((along[:, None] + gap_across(line, z, grid.x_borders)).ravel())
        areas.append(np.outer(_true_lengths(line, grid.z_borders), 2 * np.diff(grid.x_borders)).ravel())
        own_closing, own_loads = movements(line, job.load, z)
        own_columns = slice(count * number, count * (number + 1))
        closing[grid.unknowns, own_columns] = own_closing[:, :count].repeat(grid.shape[1], axis=0)
        loads += list(share * own_loads[:count])
    if len(job.lines) == 2 and count == 1 and not model.plan.mirrored:
        turning = np.concatenate(
            [sign * _turning(job.line, grid) for sign, grid in zip((1, -1), model.grids, strict=True)]
        )
        if np.ptp(turning[model.grids[0].unknowns]) > _FREE_TO_TURN * job.line.roller.length:
            # Between two different raceways the roller turns until their moments balance.
            closing = np.column_stack([closing, turning])
            loads.append(0.0)
    for face in model.faces:
        alone = _face_problem(model, job, face)
        gaps.append(alone.gap)
        areas.append(alone.areas)
        loads += list(alone.loads)
        closing = np.pad(closing, ((0, 0), (0, 1)))
        closing[face.unknowns, -1] = 1
    return ContactProblem(model.compliance, np.concatenate(gaps), np.concatenate(areas), closing, np.array(loads))


def _turning(line: ContactLine, grid: Grid) -> Floats:
    """How far each cell moves outwards when the roller tilts about its middle by one radian."""
    z = middles(grid.z_borders)
    angles = np.arctan(line.roller.slope(z))
    return (z * np.cos(angles) + line.roller.generatrix(z) * np.sin(angles)).repeat(grid.shape[1])


def _true_lengths(line: ContactLine, z_borders: Floats) -> Floats:
    return np.diff(z_borders) * np.hypot(1, line.roller.slope(middles(z_borders)))


def _measured(line: ContactLine, z_borders: Floats, x_borders: Floats, pressure: Floats) -> tuple[Generatrix, Floats]:
    """The generatrix, and the pressure (node along z, cell across)."""
    top, half_width = read_across(x_borders, pressure)
    per_length = 2 * pressure @ np.diff(x_borders)
    z = middles(z_borders)
    line_load = per_length * np.cos(normal_angles(line, z)) * _true_lengths(line, z_borders) / np.diff(z_borders)
    nodes = as_parabolas(z_borders, np.column_stack([top, line_load, half_width, pressure]))
    places = np.interp(np.arange(len(nodes)) / 2, np.arange(len(z_borders)), z_borders)
    return Generatrix(places, nodes[:, 0], nodes[:, 1], nodes[:, 2]), nodes[:, 3:]
