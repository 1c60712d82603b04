"""The input as the program read it, in the units of the cells."""

from collections.abc import Iterator
from dataclasses import fields

from gem_xl.cells.vocabulary.labels import LABELS, LOAD_UNITS
from gem_xl.fe.faces import Faces
from gem_xl.fe.topology import Topology
from gem_xl.model import FIXED, FREE, Height, Load, Model, Options
from gem_xl.model.rules import PLATES
from gem_xl.model.simple import varies
from gem_xl.report.document import Cell, Row, Table, in_pieces, symbols, table, text_of

#: N and mm in each unit.
_SIZES = {"kN": 1e3, "kN·m": 1e6, "kN·m/rad": 1e6, "kN·m³": 1e12}


def input_tables(model: Model) -> Iterator[Table]:
    """Every part of a model, with all its combinations."""
    yield _labels(model)
    if model.is_frame:
        yield from _frame(model)
    yield _sections(model)
    yield _supports(model)
    if model.restraints:
        yield _restraints(model)
    yield _loads(model)
    if model.combinations:
        factors = [dict(each.factors) for each in model.combinations]
        cases = list(dict.fromkeys(case for each in factors for case in each))
        rows = [
            Row((each.name, *(own.get(case, 0.0) for case in cases)))
            for each, own in zip(model.combinations, factors, strict=True)
        ]
        yield from in_pieces("Combinations", ["combination", *cases], rows)


def _labels(model: Model) -> Table:
    given: dict[str, object] = {}
    if model.is_frame:
        grades = dict.fromkeys(member.steel for member in model.members if not member.fy)
        given = {"steel": ", ".join(filter(None, grades)) or None}
        given |= {name: getattr(model.options, name) for name in ("annex", "sway", "buckling")}
    else:
        member = model.members[0]
        given = {"length": member.length, "steel": member.steel, "fy": member.fy}
        if varies(member.sections):
            given["align"] = member.align
    for field in fields(Options):
        if (value := getattr(model.options, field.name)) != field.default:
            given[field.name] = value
    rows = []
    for name, value in given.items():
        label = LABELS[name]
        if isinstance(value, int | float):
            value = f"{text_of(value / _SIZES.get(label.unit, 1))} {label.unit}".strip()
        if value is not None:
            rows.append(Row((name, str(value), symbols(label.help))))
    note = "Every option that is not listed has its default: see the assumptions."
    return table("General", ("label", "value", "meaning"), rows, note)


def _frame(model: Model) -> Iterator[Table]:
    nodes = [Row((node.name, node.x, node.z, node.warp or "")) for node in model.nodes]
    yield table("Nodes", ("node", "x [mm]", "z [mm]", "warp"), nodes)
    members = []
    for m in model.members:
        hinge = f"{m.hinge}, holds {m.hinge_holds}" if m.hinge else ""
        steel = m.steel or "", m.fy or ""
        members.append(Row((m.name, m.start, m.end, round(m.length, 1), *steel, m.align, hinge)))
    header = ("member", "from", "to", "length [mm]", "steel", "fy [MPa]", "align", "hinge")
    yield table("Members", header, members, "Top is to the left, looking along the member.")


def _sections(model: Model) -> Table:
    rows = []
    for member in model.members:
        uniform = len({section for _, section in member.sections}) == 1
        for x, s in member.sections[: 1 if uniform else None]:
            lower = ("", "") if s.symmetric else (s.b_bottom, s.tf_bottom)
            plates: tuple[Cell, ...] = (s.h, s.b, s.tf, s.tw, *lower, s.r or "", s.weld or "")
            where = "all" if uniform else round(x, 1)
            rows.append(Row((member.name * model.is_frame, where, s.name, *plates)))
    note = "In mm. The plates vary linearly between rows."
    return table("Sections", ("member", "x", "section", *PLATES), rows, note)


def _held(stiffness: float, unit: str, *, continuous: bool = False) -> str:
    if stiffness in (FREE, FIXED):
        return "fixed" if stiffness else "free"
    size = _SIZES.get(unit, 1) / (1e3 if continuous else 1)
    return f"{text_of(stiffness / size)} {unit}{' per m' * continuous}"


def _supports(model: Model) -> Table:
    rows = []
    for s in model.supports:
        held = _held(s.u, "kN/m"), _held(s.w, "kN/m"), _held(s.ry, "kN·m/rad")
        z = "" if s.z is None else _height(s.z)
        rows.append(Row((s.node, "" if s.node else s.x, *held, "assumed from ends" * s.assumed, z)))
    return table("Supports, in plane", ("node", "x [mm]", "u", "w", "ry", "source", "z"), rows)


def _height(z: str | float) -> str:
    return z if isinstance(z, str) else f"{text_of(z)} mm"


def _restraints(model: Model) -> Table:
    rows = []
    units = "kN/m", "kN·m/rad", "kN·m/rad", "kN·m³"
    order = {member.name: i for i, member in enumerate(model.members)}
    for r in sorted(model.restraints, key=lambda r: (order.get(r.member, 0), r.x)):
        held = (
            _held(stiffness, unit, continuous=r.x_end is not None)
            for stiffness, unit in zip((r.v, r.twist, r.rz, r.warp), units, strict=True)
        )
        x_end = "" if r.x_end is None else round(r.x_end, 1)
        source = "ends or braces" * r.assumed
        rows.append(Row((r.member, round(r.x, 1), x_end, _height(r.z), *held, source)))
    header = ("member", "x [mm]", "x_end [mm]", "z", "v", "twist", "rz", "warp", "source")
    in_mm = any(not isinstance(r.z, str) for r in model.restraints)
    note = "A height z in mm is above the shear centre." if in_mm else ""
    return table("Restraints, out of plane", header, rows, note)


def _loads(model: Model) -> Table:
    where = "case", "type", "member", "node", "x [mm]", "x_end [mm]"
    what = "value", "value_end", "unit", "z", "direction"
    signs = {
        "thrust": "N is positive in compression.",
        "moment": "A moment is positive clockwise; M_start and M_end are listed as such moments.",
        "axial": "An axial load is positive toward x = 0.",
    }
    kinds = {load.kind.split()[0] for load in model.loads}
    basis = "Before the factors of the combinations." if model.combinations else "Design values."
    note = " ".join([basis, *(text for kind, text in signs.items() if kind in kinds)])
    faces = Faces(Topology(model))
    return table("Loads", where + what, [_load(model, faces, load) for load in model.loads], note)


def _load_height(faces: Faces, load: Load) -> Height:
    """The height as it was typed, or the face that a blank stands for."""
    if load.z is not None:
        return load.z
    topology = faces.topology
    member = topology.under(load).member if load.node else topology.member_of(load.member)
    return faces.of_load(load, member)


def _load(model: Model, faces: Faces, load: Load) -> Row:
    unit = LOAD_UNITS.get(load.kind, "kN")
    size = _SIZES.get(unit, 1)
    thrust = load.kind == "thrust"
    x: Cell = "ends" if thrust else "" if load.node else round(load.x, 1)
    x_end: Cell = "end" * load.distributed if load.x_end is None else round(load.x_end, 1)
    value_end = "" if load.value_end in (None, load.value) else (load.value_end or 0.0) / size
    height = "" if load.kind == "moment" else _height(_load_height(faces, load))
    where = load.case, "N" if thrust else load.kind, load.member * model.is_frame, load.node
    direction = load.direction if load.kind in ("point", "line") else ""
    return Row((*where, x, x_end, load.value / size, value_end, unit, height, direction))
