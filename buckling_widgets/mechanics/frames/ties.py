"""The forces in what cannot deform, and the movements that it passes on.

Both kinds are limits. Members that do not stretch share a load as if they had one common, growing EA. Rigid members
share theirs as if they had one common EI, which grows only after that: so a rigid beam on three columns passes a load
on a column's head straight down, as a hand solution has it.
"""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dgetrf, dgetrs
from scipy.sparse.linalg import splu

from ...errors import InputError, quoted
from ...i18n import _
from ..arrays import Floats, Ints
from .constraints import Reduction
from .structure import Structure, diagonal


class _Sharing:
    """Strains that `rows` gives from as many freedoms as they fix, each with its flexibility."""

    def __init__(self, rows: Any, flexibility: Floats) -> None:
        self.count, self.fixed = rows.shape
        self.flexibility = flexibility
        if isinstance(rows, np.ndarray):
            matrix = np.diag(np.concatenate([flexibility, np.zeros(self.fixed)]))
            matrix[: self.count, self.count :], matrix[self.count :, : self.count] = rows, rows.T
            factors, pivots, _info = dgetrf(matrix)
            self._solver = lambda loads: dgetrs(factors, pivots, loads)[0]
        else:
            self._solver = splu(sparse.block_array([[diagonal(flexibility), rows], [rows.T, None]], format="csc")).solve

    def follow(self, strains: Floats) -> tuple[Floats, Floats]:
        """What is left of strains that are asked for, and the freedoms that come nearest to them."""
        solution = self._solver(np.concatenate([strains, np.zeros((self.fixed, strains.shape[1]))]))
        return solution[: self.count] * self.flexibility[:, None], solution[self.count :]

    def carry(self, loads: Floats) -> Floats:
        """The forces that balance loads on the freedoms."""
        return self._solver(np.concatenate([np.zeros((self.count, loads.shape[1])), loads]))[: self.count]


class Ties:
    """Loads and displacements have a column for each case."""

    def __init__(self, structure: Structure, reduction: Reduction) -> None:
        self.structure, self.reduction = structure, reduction
        self._bars = self._beams = None
        self._unstretched, self._unbent = 4 * structure.inextensible, structure.unbent_rows
        relative = structure.length / structure.length.max()
        if self._unstretched.size:
            whole = structure.deformation.toarray() if structure.is_small else structure.deformation
            self._bars = _Sharing(whole[self._unstretched][:, reduction.dependent], relative[structure.inextensible])
        if self._unbent.size:
            flexibility = np.outer(relative[structure.rigid], [1, 1 / 3]).ravel()
            self._beams = _Sharing(structure.deformation[self._unbent] @ reduction.bending, flexibility)

    def pass_on(self, warming: Floats, settled: Floats) -> Floats:
        """Displacements that follow the settlements, and let each member grow by its warming."""
        structure, moved, names = self.structure, settled.copy(), list(self.structure.frame.members)
        if self._bars:
            wanted = warming[structure.inextensible] - structure.deformation[self._unstretched] @ moved
            misfit, moved[self.reduction.dependent] = self._bars.follow(wanted)
            size = np.abs(np.concatenate([warming, structure.translations(settled)])).max(axis=0)
            if (jammed := np.abs(misfit) > 1e-9 * size).any():
                warmed = (jammed & (warming[structure.inextensible] != 0)).any(axis=1)
                message = (
                    _("Member {name} is warmed but can neither grow nor be compressed. Give it A or EA.")
                    if warmed.any()
                    else _("Member {name} does not stretch, so it cannot follow the settlement. Give it A or EA.")
                )
                which = np.argmax(warmed if warmed.any() else jammed.any(axis=1))
                raise InputError(message.format(name=quoted(names[structure.inextensible[which]])))
        if self._beams:
            rows = structure.deformation[self._unbent]
            misfit, values = self._beams.follow(-(rows @ moved))
            if (jammed := (np.abs(misfit) > 1e-9 * (abs(rows) @ np.abs(moved)).max(axis=0)).any(axis=1)).any():
                message = _("Member {name} is rigid, so it cannot follow the settlement or the warming. Give it an EI.")
                raise InputError(message.format(name=quoted(names[self._unbent[np.argmax(jammed)] // 4])))
            moved += self.reduction.bending @ values
        return moved

    def carry(self, unbalanced: Floats) -> Floats:
        """The forces that balance what the rest has left, in the rows of `Structure.deformation`."""
        forces = np.zeros((self.structure.deformation.shape[0], unbalanced.shape[1]))
        if self._beams:
            forces[self._unbent] = self._beams.carry(self.reduction.bending.T @ unbalanced)
            unbalanced = unbalanced - self.structure.deformation.T @ forces
        if self._bars:
            forces[self._unstretched] = self._bars.carry(unbalanced[self.reduction.dependent])
        return forces

    def redundant(self) -> Ints:
        """The members that do not stretch and take part in a state of self-stress."""
        members = self.structure.inextensible
        if not self._bars or self._bars.count == self._bars.fixed:  # each has removed a freedom
            return members[:0]
        misfit = self._bars.follow(np.random.default_rng(0).uniform(1, 2, (len(members), 2)))[0]
        return members[np.abs(misfit).max(axis=1) > 1e-8]
