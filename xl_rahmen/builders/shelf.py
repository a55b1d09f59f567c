"""Every workbook by its path, and how one is built."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from xl_rahmen.builders import curved_bridge, examples, tafeln, templates, typed_equations
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.order import Order
from xl_rahmen.builders.unfolded.workbook import unfolded
from xl_rahmen.cells.cell import Grid
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.reading.job import read_job
from xl_rahmen.showing.text import trimmed

Fill = Callable[[Builder], object]
WORKED: dict[str, Fill] = {
    **{name: partial(examples.fill, name) for name in examples.EXAMPLES},
    "gottfeldt-1": curved_bridge.gottfeldt,
    "beyer-hall": typed_equations.beyer,
    "tafeln": tafeln.fill,
}
BUILDERS: dict[str, tuple[str, str]] = {
    **{
        f"templates/{name}-{language}.xlsx": (name, language)
        for name in templates.ALL
        for language in ("en", "de")
    },
    **{"examples/" * (name != "tafeln") + f"{name}.xlsx": (name, "en") for name in WORKED},
}
UNFOLDED = {"unfolded/guldan-15.xlsx": "guldan-15"}


def _draft(fill: Fill, language: str, order: Order) -> list[Grid]:
    fill(draft := Builder(language, None, order))
    calculated = Recalculation(draft.close())
    return [trimmed(calculated[cells]) for cells in draft.results]


def made(name: str, language: str, order: Order | None = None) -> Recalculation:
    """A roomy draft is calculated first, to learn the size and the decimals of each result.

    Where a user's job gives no such table yet, the template's sample shows its shape.
    """
    fill = WORKED.get(name) or templates.ALL[name]
    order = order or Order(name * (name not in WORKED))
    drafts = _draft(fill, language, order)
    if order.given:
        samples = _draft(fill, language, replace(order, sample=True))
        drafts = [
            own if len(own) > 1 else sample for own, sample in zip(drafts, samples, strict=True)
        ]
    fill(final := Builder(language, drafts, order))
    return Recalculation(final.close())


def build(path: str) -> bytes:
    if path in UNFOLDED:
        example = examples.EXAMPLES[UNFOLDED[path]]
        job = read_job(example["members"], example["nodes"], example["loads"])
        return unfolded(
            job, job.cases.labels[0], "en", [example["title"], example["source"]], "t, m"
        )
    calculated = made(*BUILDERS[path])
    if calculated.errors:
        raise ValueError(f"{path}: {calculated.errors[0]}")
    return calculated.to_bytes()
