"""The reference cases in tests/data as input tables."""

import json
from pathlib import Path

from tests.sheets import table

DATA = Path(__file__).parent / "data"
NAMES = sorted(path.stem for path in (DATA / "cases").glob("*.json"))
_DIRECTIONS = {
    "perp": "perpendicular",
    "down_proj": "down projected",
    "right_proj": "right projected",
}


def read(name):
    return json.loads((DATA / "cases" / f"{name}.json").read_text(encoding="utf-8"))


def tables(name):
    case = read(name)
    return _members(case), _nodes(case), _loads(case)


def _members(case):
    rows = []
    for member in case["members"]:
        row = {"Member": member["id"], "From": member["i"], "To": member["j"], "E": member["E"]}
        row |= {"I": member["I"], "alpha": 1.2e-5}
        if case.get("axial") == "elastic":
            row["A"] = member["A"]
        hinges = (member.get("hinge_i", False), member.get("hinge_j", False))
        row["Hinge"] = {(True, False): "from", (False, True): "to", (True, True): "both"}.get(
            hinges
        )
        for key, end in (("haunch_i", "from"), ("haunch_j", "to")):
            if haunch := member.get(key):
                row |= {f"Haunch {end}": haunch["shape"], f"Lambda {end}": haunch["lambda"]}
                row[f"n {end}"] = haunch["n"]
        rows.append(row)
        for step in member.get("steps", ()):
            rows.append(
                {"Member": member["id"], "Start": step["a"], "End": step["b"], "I": step["I"]}
            )
    return table(*rows)


def _nodes(case):
    rows = {
        node["id"]: {"Node": node["id"], "x": node["x"], "y": node["y"]} for node in case["nodes"]
    }
    for support in case["supports"]:
        rows[support["node"]]["Support"] = " ".join(
            key for key in ("u", "w", "phi") if support.get(key)
        )
        rows[support["node"]] |= {key: value for key, value in support.items() if key[0] == "k"}
    return table(*rows.values())


def _loads(case):
    rows = []
    for load_case in case["load_cases"]:
        for load in load_case["loads"]:
            place = {"Member": load.get("member"), "Node": load.get("node")}
            rows += [{"Case": load_case["name"]} | place | row for row in _load_rows(load)]
    return table(*rows)


def _load_rows(load):
    get, direction = load.get, _DIRECTIONS.get(load.get("dir"), load.get("dir"))
    match load["type"]:
        case "line":
            ends = {"Start": get("a"), "End": get("b"), "Direction": direction}
            return [{"Type": "line", "Value": load["q1"], "Value 2": get("q2")} | ends]
        case "point":
            return [
                {"Type": "point", "Value": load["P"], "Start": load["a"], "Direction": direction}
            ]
        case "couple":
            return [{"Type": "moment", "Value": load["M"], "Start": load["a"]}]
        case "temperature":
            return [{"Type": "temperature", "Value": load["t"]}]
        case "gradient":
            return [{"Type": "gradient", "Value": load["dt"], "Value 2": load["h"]}]
        case "node":
            parts = (("H", "point", "right"), ("V", "point", "down"), ("M", "moment", None))
        case _:
            parts = [
                (k, "settlement", d)
                for k, d in (("u", "right"), ("w", "down"), ("phi", "rotation"))
            ]
    return [
        {"Type": kind, "Value": load[key], "Direction": way}
        for key, kind, way in parts
        if key in load
    ]
