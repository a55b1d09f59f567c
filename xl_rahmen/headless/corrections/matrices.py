"""Matrices, which the engine lacks, and straight lines through points."""

from typing import Any

import numpy as np

from xl_rahmen.arrays import Array
from xl_rahmen.headless.corrections import values as x
from xl_rahmen.headless.corrections.aggregates import paired
from xl_rahmen.headless.corrections.registry import corrects
from xl_rahmen.headless.corrections.values import Rectangle, Rows, require


def _matrix(block: Rectangle, square: bool = False) -> Array:
    for cell in block.flat:
        require(type(x.checked(cell)) is float)
    require(not square or len(block) == len(block[0]))
    return np.array(block)


@corrects("MMULT", "A A", gives_array=True)
def _product(left: Rectangle, right: Rectangle) -> Rows:
    a, b = _matrix(left), _matrix(right)
    require(a.shape[1] == len(b))
    x.require_size(len(a), b.shape[1])
    with np.errstate(all="ignore"):
        return [
            [number if np.isfinite(number) else x.NUM for number in row] for row in (a @ b).tolist()
        ]


@corrects("MINVERSE", "A", gives_array=True)
def _inverse(block: Rectangle) -> Rows:
    matrix = _matrix(block, square=True)
    inverse = np.linalg.inv(matrix)
    if (np.abs(inverse) @ np.abs(matrix)).diagonal().max() > 1e12:
        raise x.Unsupported("the matrix is nearly singular, so rounding decides its inverse")
    return inverse.tolist()


corrects("MDETERM", "A")(lambda block: float(np.linalg.det(_matrix(block, square=True))))


@corrects("MUNIT", "i", gives_array=True)
def _unit(size: int) -> Rows:
    require(size > 0)
    x.require_size(size, size)
    return np.eye(size).tolist()


def _spread(ys: Rectangle, xs: Rectangle) -> tuple[float, ...]:
    """Return the means of y and x, and the sums of dy², dy·dx and dx²."""
    points = np.array(paired(ys, xs))
    off = points - points.mean(0)
    return *points.mean(0).tolist(), *(off.T @ off).ravel()[[0, 1, 3]].tolist()


@corrects("FORECAST FORECAST.LINEAR", "n A A")
def _forecast(at: float, ys: Rectangle, xs: Rectangle) -> float:
    mean_y, mean_x, _, both, of_x = _spread(ys, xs)
    return mean_y + both / of_x * (at - mean_x)


@corrects("CORREL PEARSON", "A A")
def _correlation(ys: Rectangle, xs: Rectangle) -> float:
    *_, of_y, both, of_x = _spread(ys, xs)
    return both / (of_x * of_y) ** 0.5


corrects("SLOPE", "A A")(lambda ys, xs: (sums := _spread(ys, xs))[3] / sums[4])
corrects("INTERCEPT", "A A")(lambda ys, xs: _forecast(0.0, ys, xs))
corrects("RSQ", "A A")(lambda ys, xs: _correlation(ys, xs) ** 2)


def _fitted(ys: Rectangle, xs: Rectangle | None, has_constant: bool) -> tuple[Array, Array, Array]:
    """Return the design matrix, with a column of ones last; y; and the coefficients."""
    y = _matrix(ys)
    given = np.arange(1.0, y.size + 1).reshape(y.shape) if xs is None else _matrix(xs)
    if given.shape == y.shape:
        given = given.reshape(-1, 1)
    elif len(y) == 1:
        given = given.T
    require(len(given) == y.size, x.REF)
    design = np.column_stack([given, *([np.ones(y.size)] if has_constant else [])])
    scale = np.abs(design).max(0) + (np.abs(design).max(0) == 0)
    coefficients, _, independent, _ = np.linalg.lstsq(design / scale, y.ravel(), rcond=1e-11)
    if independent < design.shape[1]:
        raise x.Unsupported("a regression is calculated only for independent columns of x")
    return design, y.ravel(), coefficients / scale


@corrects("LINEST", "A A? b? b", gives_array=True)
def _line(ys: Rectangle, xs: Any = None, has_constant: bool = True, in_full: bool = False) -> Rows:
    design, y, coefficients = _fitted(ys, xs, has_constant)
    count, freedom = len(coefficients) - has_constant, len(y) - len(coefficients)

    def ordered(values: Array, absent: object) -> list[Any]:
        return [*values[:count][::-1].tolist(), float(values[-1]) if has_constant else absent]

    if not in_full:
        return [ordered(coefficients, 0.0)]
    left = float(np.square(y - design @ coefficients).sum())
    total_squares = float(np.square(y - (y.mean() if has_constant else 0.0)).sum())
    variance = left / freedom if freedom else 0.0
    errors = np.sqrt(variance * np.square(np.linalg.pinv(design, 1e-300)).sum(1))
    ratio = (total_squares - left) / count / variance if variance else x.NUM
    rest = (
        [1 - left / total_squares if total_squares else 1.0, variance**0.5],
        [ratio, freedom],
        [total_squares - left, left],
    )
    return [
        ordered(coefficients, 0.0),
        ordered(errors, x.NA),
        *([*statistics, *[x.NA] * (count - 1)] for statistics in rest),
    ]


@corrects("TREND", "A A? A? b?", gives_array=True)
def _trend(ys: Rectangle, xs: Any = None, new: Any = None, has_constant: bool = True) -> Rows:
    design, _, coefficients = _fitted(ys, xs, has_constant)
    if new is None:
        return (design @ coefficients).reshape(ys.shape).tolist()
    slopes, at = coefficients[: len(coefficients) - has_constant], _matrix(new)
    if len(slopes) == 1:
        values = at * slopes[0]
    else:
        require(at.shape[len(ys) > 1] == len(slopes), x.REF)
        values = at @ slopes[:, None] if len(ys) > 1 else slopes[None] @ at
    return (values + (coefficients[-1] if has_constant else 0.0)).tolist()
