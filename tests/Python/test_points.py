"""A function gets the point that it was written for, and a formula never compares a choice's index."""

import operator
import pickle
import unittest

import hlite
import numpy as np

SQUARE = [(-1, 1)] * 2


def first_point(bounds):
    with hlite.Optimizer(bounds) as optimizer:
        return optimizer.ask()[0]


class Points(unittest.TestCase):
    def test_arithmetic_on_real_variables_is_that_of_vectors(self):
        result = hlite.minimize(lambda x: np.sum(np.sin(3 * x)), SQUARE, evaluations=2000)

        self.assertAlmostEqual(result.fun, -2)
        np.testing.assert_allclose(6 * result.x, [-np.pi] * 2, rtol=1e-4)

    def test_a_constraint_gets_an_array_too(self):
        disc = hlite.at_most(lambda x: np.linalg.norm(2 * x), 1)

        result = hlite.maximize(lambda x: x[0], SQUARE, constraints=disc, evaluations=2000)

        self.assertAlmostEqual(result.fun, 0.5, places=5)

    def test_a_function_that_changes_its_point_harms_neither_the_constraints_nor_the_answer(self):
        def shifting(x):
            x -= 0.75
            return x @ x

        result = hlite.minimize(shifting, SQUARE, constraints=hlite.at_most(lambda x: x[0], 0.5), evaluations=2000)

        np.testing.assert_allclose(result.x, [0.5, 0.75], atol=1e-4)

    def test_ask_gives_arrays_of_floats_even_for_whole_values(self):
        point = first_point([(2, 2), (3, 3)])

        self.assertEqual((point.dtype, list(point + point)), (float, [4, 6]))

    def test_no_other_point_repeats_or_joins(self):
        mixed = first_point([hlite.Integer(2, 2), (3, 3), hlite.Choice(["oak"])])

        self.assertEqual(mixed, (2, 3.0, "oak"))
        for x in [mixed, mixed[:2], pickle.loads(pickle.dumps(mixed)), first_point({"a": (0, 1)})]:
            for operation, other in [(operator.mul, 3), (operator.imul, 3), (operator.add, x), (operator.add, (1, 2))]:
                with self.subTest((x, operation, other)):
                    self.assertRaises(TypeError, operation, x, other)
                    self.assertRaises(TypeError, operation, other, x)


class Choices(unittest.TestCase):
    def chosen_under(self, formula, choices):
        """The last of the choices that meet the formula."""
        bounds = {"c": hlite.Choice(choices)}
        return hlite.maximize(lambda x: choices.index(x["c"]), bounds, constraints=formula, evaluations=100).x["c"]

    def test_true_is_one_and_false_is_zero_in_either_order(self):
        for choices in [[True, False], [False, True]]:
            with self.subTest(choices):
                self.assertIs(self.chosen_under("c == 1", choices), True)
                self.assertIs(self.chosen_under("c <= 0", choices), False)

    def test_numbers_among_other_choices_are_names_and_have_no_order(self):
        for formula in ["c <= 15", "c == 1", "2 * c >= 3"]:
            with self.subTest(formula), self.assertRaises(ValueError):
                self.chosen_under(formula, [4, 8, 16, None])

    def test_a_name_is_compared_with_a_name(self):
        self.assertEqual(self.chosen_under("c == None", [4, None, 8]), None)
        self.assertEqual(self.chosen_under("c == Co", ["Co", "CO", len, "", " ", "#2", "1", 1]), "Co")
