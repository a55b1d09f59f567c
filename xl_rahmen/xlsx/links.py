"""The links of a workbook to other files."""

import re

from xl_rahmen.xlsx.package import Element, Package, relationships_of, to_bytes

_TYPES = "[Content_Types].xml"


def without_links(
    package: Package, main: str, workbook: Element, needless: re.Pattern[str]
) -> dict[str, bytes | None]:
    """Drop those to `needless` files from `workbook`; the other parts that change.

    Formulas count the links. So only those at the end of the list go, which moves no other.
    """
    changes: dict[str, bytes | None] = {}
    related, gone = package.related(main), set()
    for reference in workbook.findall("{*}externalReferences/{*}externalReference")[::-1]:
        key = next(value for name, value in reference.items() if name.endswith("}id"))
        part = related[key][1]
        if not any(needless.search(target) for _, target in package.related(part).values()):
            break
        gone.add(key)
        changes |= dict.fromkeys((part, relationships_of(part)))
        (references := reference.getparent()).remove(reference)
        if not len(references):
            workbook.remove(references)
    if gone:
        listing, types = package.xml(relationships_of(main)), package.xml(_TYPES)
        listing[:] = [link for link in listing if link.get("Id") not in gone]
        types[:] = [entry for entry in types if entry.get("PartName", "")[1:] not in changes]
        changes |= {relationships_of(main): to_bytes(listing), _TYPES: to_bytes(types)}
    return changes
