"""The templates of frames and beams, each in English and German."""

from collections.abc import Callable
from typing import Any

from xl_rahmen.builders import check_pages, design_pages, input_tables, structure, template_pages
from xl_rahmen.builders.blocks import results
from xl_rahmen.builders.builder import Builder
from xl_rahmen.builders.buildings import hall, roof, truss
from xl_rahmen.builders.charts import Axes, curves
from xl_rahmen.builders.curved_bridge import curved
from xl_rahmen.builders.data import TEMPLATES
from xl_rahmen.builders.design_pages import design_summary
from xl_rahmen.builders.first_view import Analysis, case_field, first_sheet, theory_field
from xl_rahmen.builders.page import Page
from xl_rahmen.builders.storey_frame import FEET, storeys
from xl_rahmen.builders.typed_equations import equations


def _in_use(builder: Builder, *fields: tuple[Any, ...]) -> list[tuple[Any, ...]]:
    """Keep the sizes that a table refers to, since any other would only mislead."""
    return [field for field in fields if builder.contents.uses(field[0])]


def beam(builder: Builder) -> None:
    job = Analysis.of(builder, "flat")
    design_pages.name_design(builder, "situation", offers_envelope=True)
    fields, design = [case_field("1.35*G + 1.5*Q")], design_summary(job, "situation")
    first_sheet(
        job,
        "Continuous beam|Durchlaufträger",
        fields,
        design,
        [design_pages.verdict(job, "situation")],
        [check_pages.in_brief(job, "situation")],
    )
    template_pages.results_sheet(job)
    design_pages.beam_envelope(job)
    check_pages.checks_sheet(job, "situation")
    template_pages.beam_working(job)


def _designed_frame(job: Analysis, title: str, combination: str, *sizes: tuple[Any, ...]) -> None:
    job, builder = job._replace(case="acting_case"), job.builder
    fields = [case_field(combination), theory_field(builder), *_in_use(builder, *sizes)]
    design_pages.name_design(builder, "acting_situation")
    reviews = [design_pages.verdict(job, "acting_situation")]
    first_sheet(
        job,
        title,
        fields,
        design_summary(job, "acting_situation"),
        reviews,
        [check_pages.in_brief(job, "acting_situation")],
    )
    template_pages.results_sheet(job)
    design_pages.frame_design(job)
    check_pages.checks_sheet(
        job, "acting_situation", has_concrete=builder.contents.name != "portal"
    )
    template_pages.stability(job)
    template_pages.frame_working(job)


def footing(builder: Builder) -> None:
    job, situation = (
        Analysis.of(builder, "flat")._replace(case="acting_case", has_soil=True),
        "acting_situation",
    )
    fields = [case_field("1.35*G + 1.5*Q"), theory_field(builder)]
    design_pages.name_design(builder, situation)
    unlisted = builder.say(
        "nodes: a node that is not listed is a support; list each as free|"
        "Knoten: ein Knoten, der fehlt, ist ein Auflager; jeden als frei eintragen"
    )
    is_short = "COUNTA(INDEX(nodes,0,1))<=COUNTA(INDEX(members,0,2))"
    builder.formulas.remarks.append(builder.formulas.helper(f'IF({is_short},"{unlisted}"," ")'))
    first_sheet(
        job,
        "Strip footing|Streifenfundament",
        fields,
        design_summary(job, situation),
        [design_pages.verdict(job, situation)],
        [check_pages.in_brief(job, situation)],
    )
    template_pages.results_sheet(job)
    design_pages.frame_design(job)
    check_pages.checks_sheet(job, situation)


def frame(builder: Builder) -> None:
    _designed_frame(
        Analysis.of(builder, "tall")._replace(force=""),
        "Plane frame|Ebener Rahmen",
        "1.35*G + 1.5*W",
    )


def portal(builder: Builder) -> None:
    _designed_frame(
        Analysis.of(builder, "wide"),
        "Portal frame|Hallenrahmen",
        "1.35*G + 1.5*S + 0.9*W",
        ("span", "Span [{l}]|Stützweite [{l}]", 16),
        ("eaves", "Eaves height [{l}]|Traufhöhe [{l}]", 5.5),
        ("rise", "Rise of the ridge [{l}]|Stich [{l}]", 1.8),
        ("feet", "Feet|Fußpunkte", "pinned|gelenkig", FEET),
    )


def vierendeel(builder: Builder) -> None:
    job = Analysis.of(builder, "wide")
    sizes = _in_use(
        builder,
        ("panel", "Panel length [{l}]|Feldlänge [{l}]", 3.5),
        ("depth", "Depth [{l}]|Systemhöhe [{l}]", 2.8),
    )
    first_sheet(job, "Vierendeel girder|Vierendeelträger", [case_field("1.35*G + 1.5*Q"), *sizes])
    template_pages.results_sheet(job)
    template_pages.frame_working(job)


def bridge(builder: Builder) -> None:
    job = Analysis.of(builder, "flat")
    vehicles = "LM1", "LM71", "SLW 60", "SLW 30", "HL-93", builder.say("own|eigenes")
    fields = (
        case_field("G"),
        ("vehicle", "Vehicle|Fahrzeug", "LM1", vehicles),
        (
            "lane_load",
            "Lane load [{f}/{l}], or standard|Streckenlast [{f}/{l}] oder standard",
            "standard",
        ),
    )
    title = "Bridge girder under vehicles|Brückenträger unter Fahrzeugen"
    page = first_sheet(
        job, title, fields, reviews=[job.verdict, 'RAHMEN_REVIEW_TABLE(axles,"axles",{})']
    )
    axles = input_tables.typed_in(builder, "axles", TEMPLATES["bridge"]["axles"])
    input_tables.input_table(page, "axles", axles, max(7, len(axles) * 3 // 2))
    design_pages.vehicle(job)
    template_pages.results_sheet(job)
    template_pages.beam_working(job)
    page = Page(builder, "Influence line|Einflusslinie")
    template_pages.influence(page, page, job.room.members, is_asked=True)


def member(builder: Builder) -> None:
    job = Analysis.of(builder, "flat")._replace(case='""')
    page = first_sheet(job, "Member with haunches|Stab mit Vouten", ())
    results(page, structure.member_values(job.room), structure.load_terms(page, job.case, job.room))
    page = Page(builder, template_pages.RESULTS)
    structure.diagrams(page, job.case, job.room, "flat")
    structure.forces(page, job.case, job.room)
    first = "INDEX(RAHMEN_MEMBER_VALUES(members,nodes),2,1)"
    curves(
        page,
        "Influence line of the left end moment|Einflusslinie des linken Endmoments",
        f'RAHMEN_INFLUENCE(members,nodes,"M",{first},0,{first},24)',
        "s, η",
        27,
        Axes("x [{l}]", "η [{l}]"),
        rows=11,
    )


ALL: dict[str, Callable[[Builder], object]] = {
    fill.__name__: fill
    for fill in (
        beam,
        footing,
        frame,
        portal,
        hall,
        truss,
        roof,
        storeys,
        vierendeel,
        member,
        equations,
        bridge,
        curved,
    )
}
