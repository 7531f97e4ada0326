"""Numbering of a floor's freedoms for one of its two actions, with rigid links built in."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csc_array

from prumada.analysis.floors.layout import Layout
from prumada.analysis.floors.ordering import elimination_order
from prumada.arrays import FloatArray, IntArray

# Where each action's three freedoms stand among ux, uy, uz, rx, ry, rz.
OUT_OF_PLANE = [2, 3, 4]
IN_PLANE = [0, 1, 5]


@dataclass(frozen=True)
class Freedoms:
    """Every node follows a body with three freedoms. The last `kept` bodies are shared with the pillars."""

    body: IntArray  # (nodes,), -1 for a node that nothing uses
    links: FloatArray  # (nodes, 3, 3): a node's freedoms from its body's
    bodies: int
    kept: int

    def assemble(self, elements: Iterable[tuple[IntArray, FloatArray]]) -> csc_array:
        """From groups of (elements, corners) nodes and their (elements, 3·corners, 3·corners) stiffness."""
        rows, columns, values = [], [], []
        offset = (self.links != np.eye(3)).any(axis=(1, 2))
        for nodes, stiffness in elements:
            count, corners = nodes.shape
            linked = np.flatnonzero(offset[nodes].any(axis=1))
            transform = np.zeros((len(linked), 3 * corners, 3 * corners))
            for corner in range(corners):
                span = slice(3 * corner, 3 * corner + 3)
                transform[:, span, span] = self.links[nodes[linked, corner]]
            stiffness = stiffness.copy()
            stiffness[linked] = transform.swapaxes(1, 2) @ stiffness[linked] @ transform
            index = (3 * self.body[nodes, None] + np.arange(3)).reshape(count, 3 * corners).astype(np.int32)
            rows.append(np.repeat(index, 3 * corners, axis=1).ravel())
            columns.append(np.tile(index, 3 * corners).ravel())
            values.append(stiffness.ravel())
        shape = 3 * self.bodies, 3 * self.bodies
        if not values:
            return csc_array(shape)
        return coo_array((np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))), shape).tocsc()

    def gather(self, nodal: FloatArray) -> FloatArray:
        """(freedoms, cases) loads from (nodes, 3, cases)."""
        loads = np.zeros((self.bodies, 3, nodal.shape[-1]))
        used = self.body >= 0
        np.add.at(loads, self.body[used], self.links[used].swapaxes(1, 2) @ nodal[used])
        return loads.reshape(3 * self.bodies, nodal.shape[-1])

    def scatter(self, displacements: FloatArray) -> FloatArray:
        """(nodes, 3, cases) from (freedoms, cases)."""
        return self.links @ displacements.reshape(self.bodies, 3, -1)[self.body]


def out_of_plane_freedoms(layout: Layout) -> Freedoms:
    """Nodes linked to a joint follow it; the others are their own bodies."""
    label = np.where(layout.owner >= 0, layout.joint_nodes[layout.owner], np.arange(len(layout.nodes)))
    body, bodies = _number(
        label, layout.nodes, layout.joint_nodes, np.concatenate([layout.cell_links, layout.bar_nodes])
    )
    x, y = (layout.nodes - layout.nodes[label]).T
    links = np.tile(np.eye(3), (len(label), 1, 1))
    links[:, 0, 1], links[:, 0, 2] = y, -x
    return Freedoms(body, links * (body >= 0)[:, None, None], bodies, len(layout.joints))


def in_plane_freedoms(layout: Layout) -> Freedoms:
    """Nodes of a diaphragm, or linked to a joint outside one, follow it."""
    label = layout.rigid_body
    kept = np.unique(label[layout.joint_nodes])
    sums = np.column_stack([np.bincount(label, weights=column) for column in layout.nodes.T])
    centres = sums / np.bincount(label)[:, None]
    body, bodies = _number(label, centres, kept, layout.bar_nodes)
    x, y = (layout.nodes - centres[label]).T
    links = np.tile(np.eye(3), (len(label), 1, 1))
    links[:, 0, 2], links[:, 1, 2] = -y, x
    return Freedoms(body, links * (body >= 0)[:, None, None], bodies, len(kept))


def _number(label: IntArray, points: FloatArray, kept: IntArray, connections: IntArray) -> tuple[IntArray, int]:
    """Each node's body and their count: the connected labels in a fill-reducing order, then the kept ones."""
    pairs = label[connections]
    is_inner = np.zeros(label.max() + 1, dtype=bool)
    is_inner[pairs] = True
    is_inner[kept] = False
    inner = np.flatnonzero(is_inner)
    number = np.full(len(is_inner), -1, dtype=np.intp)
    number[inner] = np.arange(len(inner))
    order = elimination_order(points[inner], number[pairs[is_inner[pairs].all(axis=1)]])
    number[inner[order]] = np.arange(len(inner))
    number[kept] = len(inner) + np.arange(len(kept))
    return number[label], len(inner) + len(kept)
