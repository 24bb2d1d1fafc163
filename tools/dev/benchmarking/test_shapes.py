"""Run with: python3 -m unittest discover -s tools."""

import tempfile
import unittest
from pathlib import Path

import numpy as np

from . import shapes, suite
from .edges import Edges


class ShapesTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_the_suite_names_every_shape_and_each_keeps_its_ids_in_range(self):
        self.assertEqual(suite.ALL_SHAPES, list(shapes.SHAPES))
        for name, shape in shapes.SHAPES.items():
            edges = shape(np.random.default_rng(1), 0.001)
            ends = np.concatenate([edges.first, edges.second])
            self.assertTrue(0 <= ends.min() < ends.max() < edges.vertices, name)

    def test_a_lift_keeps_each_degree(self):
        matrix = self.folder / "paw.mtx"
        matrix.write_text("%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 1\n3 2\n4 3\n")
        edges = shapes.lift(np.random.default_rng(1), 20 / shapes.LIFTED_EDGES, matrix)
        degrees = np.bincount(np.concatenate([edges.first, edges.second]))
        self.assertEqual(degrees.tolist(), [2] * 10 + [3] * 5 + [1] * 5)

    def test_a_file_has_no_loops_or_repeats(self):
        path = self.folder / "graph.32"
        Edges(3, np.array([2, 0, 1, 1]), np.array([0, 2, 1, 0])).write_binary_uu(path)
        self.assertEqual(np.fromfile(path, ">u4").tolist(), [0, 2, 0, 8, 0, 3, 2, 1, 2, 0, 0])
