"""The first two chapters: basis and assumptions, and the system."""

from collections.abc import Iterator

from xl_rahmen.cells.cell import Cell, Grid
from xl_rahmen.errors import figure, first_few
from xl_rahmen.report.content import Part, Text
from xl_rahmen.report.reported_job import ReportedJob
from xl_rahmen.standards.materials import Material
from xl_rahmen.standards.sections import Section, Steel, Tee

_SIGNS = (
    "Plane and elastic. First-order theory, and second-order for a case that starts with II."
    " Only members with Av"
    " deform in shear, and those without A or a Section keep their length. x runs "
    "right and y up. Loads and displacements are positive to the right, downward and clockwise, "
    "and end moments clockwise on the member. M is positive with tension on the right of From→To, "
    "and N in tension. Reactions: RH right, RV up, RM clockwise.|"
    "Eben und elastisch. Theorie I. Ordnung, bei Lastfällen mit II: II. Ordnung."
    " Schubverformung nur bei Stäben mit Av;"
    " Stäbe ohne A oder Profil sind dehnstarr. x zeigt nach rechts, "
    "y nach oben. Lasten und Verschiebungen sind nach rechts, nach unten und im Uhrzeigersinn "
    "positiv, Stabendmomente im Uhrzeigersinn am Stab. M ist positiv bei Zug rechts der Richtung "
    "Von→Nach, N bei Zug. Auflagerkräfte: RH nach rechts, RV nach oben, RM im Uhrzeigersinn."
)
_FLANGES = (
    "A flange (beff, hf) stiffens its member but adds no self-weight; the slab's load holds that.|"
    "Die Platte (beff, hf) versteift den Stab; ihr Eigengewicht gehört zur Last der Decke."
)
_ANNEXES = {
    "EN": "the recommended values|den empfohlenen Werten",
    "DE": "the German annex|dem deutschen Anhang",
    "UK": "the annex of the UK|dem britischen Anhang",
}
_NOT_COVERED = {
    "EN 1993-1-1": "Steel: joints, holes, forces into webs, torsion.|"
    "Stahl: Anschlüsse, Löcher, Lasteinleitung in Stege, Torsion.",
    "EN 1992-1-1": "Concrete: crack width, anchorage, laps, punching, torsion.|"
    "Beton: Rissbreite, Verankerung, Stöße, Durchstanzen, Torsion.",
    "EN 1995-1-1": "Timber: bearing, notches, joints, vibration.|"
    "Holz: Querdruck, Ausklinkungen, Verbindungen, Schwingungen.",
}
_MOST_IDS = 8
_STRENGTHS = "fy", "fu", "fck", "fctm", "fm,k", "ft,0,k", "fc,0,k", "fv,k"


def _standard_of(material: Material) -> str:
    return (
        "EN 1993-1-1"
        if material.is_steel
        else "EN 1992-1-1"
        if material.is_concrete
        else "EN 1995-1-1"
    )


def basis(reported: ReportedJob) -> Iterator[Part]:
    say, structure = reported.say, reported.job.structure
    yield Text(say("Basis and assumptions|Grundlagen und Annahmen"), "chapter")
    materials = filter(None, structure.materials) if reported.judgements else ()
    checked = list(dict.fromkeys(map(_standard_of, materials)))
    standards = ["EN 1990"] if reported.designs else []
    if reported.halls:
        standards += ["EN 1991-1-3", "EN 1991-1-4"]
    codes = [design.code for design in reported.designs.values()]
    codes += [judgement.basis.code for judgement in reported.judgements]
    if listed := ", ".join(standards + checked):
        annexes = "; ".join(dict.fromkeys(say(_ANNEXES[code.annex]) for code in codes))
        yield Text(f"{listed}, {say('with|mit')} {annexes}." if annexes else f"{listed}.")
    yield Text(say(_SIGNS))
    if any(isinstance(section, Tee) for section in structure.sections):
        yield Text(say(_FLANGES))
    if checked:
        general = (
            "Not covered: fire, fatigue, what the soil bears, and the bracing out of the plane.|"
        )
        general += "Nicht erfasst: Brand, Ermüdung, der Baugrund und die Aussteifung aus der Ebene."
        yield Text(" ".join(map(say, (general, *map(_NOT_COVERED.__getitem__, checked)))))
    for code in reported.judged.codes:
        if isinstance(code, list):
            yield from reported.report.typed(say("Settings|Einstellungen"), code)


def _sections(reported: ReportedJob) -> Grid:
    """Return the sections that a name or a material gives in metres, with their members."""
    structure, users = reported.job.structure, dict[tuple[Section, Material | None], list[Cell]]()
    for member, section, material in zip(
        structure.frame.member_ids, structure.sections, structure.materials, strict=True
    ):
        if section and (material or isinstance(section, Steel)):
            users.setdefault((section, material), []).append(member)
    titles = reported.say("Section, Material, Members|Profil, Material, Stäbe").split(", ")
    rows: Grid = [[*titles, "A [cm²]", "I [cm⁴]", "Iz [cm⁴]"]]
    for (section, material), ids in users.items():
        listed = first_few(ids, _MOST_IDS)
        sizes = 1e4 * section.area, 1e8 * section.inertia, 1e8 * section.lateral_inertia
        rounded = (float(figure(size, ".4g")) for size in sizes)
        rows.append([section.name, material.name if material else "", listed, *rounded])
    return rows


def _materials(reported: ReportedJob) -> Grid:
    strengths = reported.say("Strengths [N/mm²]|Festigkeiten [N/mm²]")
    rows: Grid = [["Material", "E [N/mm²]", "γ [kN/m³]", strengths]]
    for material in dict.fromkeys(filter(None, reported.job.structure.materials)):
        values = (
            f"{key} = {value / 1e3:.3g}" for key, value in material.strengths if key in _STRENGTHS
        )
        rows.append([material.name, material.E / 1e3, round(material.weight, 2), "; ".join(values)])
    return rows


def system(reported: ReportedJob) -> Iterator[Part]:
    say, units, typed = reported.say, reported.units, reported.report.typed
    members, nodes, _ = reported.tables
    yield Text(f"System [{units.force}, {units.length}]", "chapter")
    yield from typed(
        say("Sections, at their smallest|Querschnitte, ohne Vouten"), _sections(reported)
    )
    yield from typed(say("Materials|Baustoffe"), _materials(reported))
    yield from typed(say("Members|Stäbe"), members)
    yield from typed(say("Nodes|Knoten"), nodes)
