"""Remarks: input that is calculated as typed, but may not say what was meant.

They are worked out only when asked for.
"""

from xl_rahmen.reading.job import Job
from xl_rahmen.reading.remarks import columns, layout, loading, sizes
from xl_rahmen.reading.remarks.remark import Remark
from xl_rahmen.reading.structure import Structure

__all__ = ["Remark", "on_job", "on_structure"]


def on_structure(structure: Structure, in_metres: bool = False) -> list[Remark]:
    """`in_metres` says that another table of the job states its units."""
    return [
        *(remark for table in structure.tables for remark in columns.on_table(table)),
        *sizes.on_sizes(structure, in_metres or structure.in_metres),
        *layout.on_layout(structure),
    ]


def on_job(job: Job) -> list[Remark]:
    stated = bool(job.table.units) or "Unit" in job.table
    return [
        *on_structure(job.structure, stated),
        *columns.on_table(job.table),
        *loading.on_loads(job),
        *loading.on_weight(job),
    ]
