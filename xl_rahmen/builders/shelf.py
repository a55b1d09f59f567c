"""Every workbook by its path, and how one is built."""

from collections.abc import Callable
from functools import partial

from xl_rahmen.builders import curved_bridge, examples, tafeln, templates, typed_equations
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.unfolded.workbook import unfolded
from xl_rahmen.headless.recalculation import Recalculation
from xl_rahmen.reading.job import read_job

BUILDERS: dict[str, tuple[Callable[[Builder], object], str]] = {
    **{
        f"templates/{name}-{language}.xlsx": (fill, language)
        for name, fill in templates.ALL.items()
        for language in ("en", "de")
    },
    **{f"examples/{name}.xlsx": (partial(examples.fill, name), "en") for name in examples.EXAMPLES},
    "examples/gottfeldt-1.xlsx": (curved_bridge.gottfeldt, "en"),
    "examples/beyer-hall.xlsx": (typed_equations.beyer, "en"),
    "tafeln.xlsx": (tafeln.fill, "en"),
}


UNFOLDED = {"unfolded/guldan-15.xlsx": "guldan-15"}


def build(path: str) -> bytes:
    """A roomy draft is calculated first, to learn the size and the decimals of each result."""
    if path in UNFOLDED:
        example = examples.EXAMPLES[UNFOLDED[path]]
        job = read_job(example["members"], example["nodes"], example["loads"])
        return unfolded(
            job, job.cases.labels[0], "en", [example["title"], example["source"]], "t, m"
        )
    fill, language = BUILDERS[path]
    fill(draft := Builder(language))
    calculated = Recalculation(draft.close())
    fill(final := Builder(language, [calculated[cells] for cells in draft.results]))
    calculated = Recalculation(final.close())
    if calculated.errors:
        raise ValueError(f"{path}: {calculated.errors[0]}")
    return calculated.to_bytes()
