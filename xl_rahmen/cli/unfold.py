"""`xl-rahmen unfold`."""

from argparse import Namespace

from xl_rahmen.errors import name
from xl_rahmen.files import FileError, write_atomically
from xl_rahmen.reading.cases import has_rows
from xl_rahmen.reading.job import read_job
from xl_rahmen.sources.source import Source
from xl_rahmen.unfolding.workbook import unfolded


def unfold(options: Namespace) -> int:
    if options.output.suffix.lower() != ".xlsx":
        raise FileError(f"{options.output}: must end in .xlsx")
    source, voice = Source.open(options.paths, options.encoding), options.voice
    voice.language = source.language
    given, block = source.only_job(), source.title_block
    job = read_job(*given.tables)
    case = options.case or [*given.load_cases, *job.basic_ids()][0]
    language = options.lang or given.language
    remarks = source.remarks(
        [given._replace(load_cases=(case,)) if options.case else given], language
    )
    heading = [block.title or options.paths[0].resolve().stem]
    heading += [name(field) for field in block.fields if field is not None]
    said = [remark.message for remark in remarks]
    data = unfolded(job, case, language, heading, ", ".join(block.units), said)
    write_atomically(options.output, data)
    voice.remark(said)
    done = f"Saved as {options.output}, for load case {name(case)}"
    if len(job.cases) > 1:
        done += "; the factors on its first sheet select others"
    if has_rows(given.cases):
        done += ". The design values of the table cases are not unfolded"
    voice.say(done)
    return 0
