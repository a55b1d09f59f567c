"""`xl-rahmen unfold`."""

import sys
from argparse import Namespace

from xl_rahmen.builders.unfolded.workbook import unfolded
from xl_rahmen.errors import name
from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.headless import jobs
from xl_rahmen.reading.job import read_job
from xl_rahmen.reading.remarks import on_job


def unfold(options: Namespace) -> int:
    if options.output.suffix.lower() != ".xlsx":
        raise FileError(f"{options.output}: must end in .xlsx")
    calculated = jobs.opened(options.paths)
    subject = jobs.only_subject(options.paths, calculated, options.encoding)
    job = read_job(*subject.tables)
    case = options.case or next(iter(subject.combinations + job.standing_alone()))
    fields = [name(own) for own in jobs.title_block(calculated) if own is not None]
    title, units = jobs.headline(calculated)
    heading = [title or options.paths[0].resolve().stem, *fields]
    write_atomically(options.output, unfolded(job, case, options.lang, heading, ", ".join(units)))
    for remark in on_job(job):
        print(f"remark: {remark}", file=sys.stderr)
    others = "; the factors on its first sheet select others" * (len(job.cases.labels) > 1)
    print(f"Saved as {options.output}, for load case {name(case)}{others}")
    return 0
