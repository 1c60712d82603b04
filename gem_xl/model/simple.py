"""One member from a few words: its ends, its braces and the simple loads. All in N and mm."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, TypeAlias

from gem_xl.ec3.steel import GRADES, yield_strength
from gem_xl.errors import InputError, Message
from gem_xl.model import FIXED, FREE, Load, Member, Model, Restraint, SectionAt, Support, Title
from gem_xl.model.options import OPTION_WORDS, Options
from gem_xl.model.parts import Align, Height
from gem_xl.sections import catalogue
from gem_xl.sections.shape import Section

Ends: TypeAlias = Literal["pinned", "fixed", "propped", "cantilever"]

#: In-plane rotation at the start and at the end. A cantilever has no support at its end.
_CLAMPS = {
    "pinned": (FREE, FREE),
    "fixed": (FIXED, FIXED),
    "propped": (FIXED, FREE),
    "cantilever": (FIXED, None),
}

ALIGN_NOTE = Message("default", "align = centroid: the centroids lie on a straight line.")


def single_member(
    length: float,
    section: Section | str | Sequence[SectionAt],
    *,
    section_end: Section | str | None = None,
    steel: str | None = None,
    fy: float | None = None,
    align: Align | None = None,
    ends: Ends = "pinned",
    braces: Iterable[float] = (),
    N: float = 0.0,
    M_start: float = 0.0,
    M_end: float = 0.0,
    q: float = 0.0,
    P: float = 0.0,
    load_height: Height = "top",
    supports: Iterable[Support] = (),
    restraints: Iterable[Restraint] = (),
    loads: Iterable[Load] = (),
    name: str = "",
    **options: Any,
) -> Model:
    """The model of one member, in N and mm. Each keyword means what its label does in cells.

    `section` is a `Section`, a catalogue name, or the sections along the member; `section_end`
    tapers one of the first two. `supports` stands instead of `ends`, and nothing is then assumed
    in plane or out. `restraints` and `loads` are added. `options` are the fields of `Options`.

        single_member(6000, "IPE 400", steel="S355", q=20, braces=[3000])
    """
    if unknown := options.keys() - OPTION_WORDS.keys():
        raise InputError(f"{min(unknown)} is not an option. See the fields of Options.")
    sections = _sections(length, section, section_end)
    supports = tuple(supports)
    if supports and ends != "pinned":
        raise InputError("Give ends or supports, not both.")
    held, forks = (supports, ()) if supports else end_conditions(ends, length)
    steel, fy = grade_or_strength(steel, fy)
    simple = {"N": N, "M_start": M_start, "M_end": M_end, "q": q, "P": P}
    listed = tuple(
        replace(load, z=load_height) if load.z is None and load.kind in ("point", "line") else load
        for load in loads
    )
    return Model(
        members=(Member(length, sections, steel, fy, align or "centroid", name),),
        supports=held,
        restraints=(*forks, *brace_restraints(braces), *restraints),
        loads=(*simple_loads(simple, length, held, load_height), *listed),
        options=Options(**options),
        title=Title(name),
        notes=(ALIGN_NOTE,) if align is None and varies(sections) else (),
    )


def end_conditions(ends: str, length: float) -> tuple[tuple[Support, ...], tuple[Restraint, ...]]:
    """The supports and out-of-plane restraints that `ends` stands for."""
    if ends not in _CLAMPS:
        raise InputError(f"ends = {ends!r} is not one of: {', '.join(_CLAMPS)}.")
    at_start, at_end = _CLAMPS[ends]
    first = Support(0.0, FIXED, FIXED, at_start, assumed=True, place="ends")
    if at_end is None:
        return (first,), (Restraint(v=FIXED, twist=FIXED, rz=FIXED, assumed=True, place="ends"),)
    last = Support(length, FREE, FIXED, at_end, assumed=True, place="ends")
    return (first, last), brace_restraints((0.0, length), "ends")


def brace_restraints(positions: Iterable[float], place: str = "braces") -> tuple[Restraint, ...]:
    """Restraints against lateral movement and twist."""
    return tuple([Restraint(x, v=FIXED, twist=FIXED, assumed=True, place=place) for x in positions])


def simple_loads(
    values: Mapping[str, float],
    length: float,
    supports: Sequence[Support],
    height: Height,
    places: Mapping[str, str] | None = None,
) -> tuple[Load, ...]:
    """The loads that `N`, `M_start`, `M_end`, `q` and `P` stand for. A zero is no load."""
    loads = []
    for name, value in values.items():
        if not value:
            continue
        place = places[name] if places else name
        if name == "N":
            require_free_to_shorten(supports, place)
            loads.append(Load("thrust", value, place=place))
        elif name == "q":
            loads.append(Load("line", value, z=height, place=place))
        elif name == "P":
            x = _where_P_acts(length, supports, place)
            loads.append(Load("point", value, x, z=height, place=place))
        else:
            x, clockwise = (0.0, value) if name == "M_start" else (length, -value)
            if any(each.ry and each.x == x for each in supports):
                raise InputError(
                    f"{place}: {name} would go straight into the support, which holds that end "
                    "against rotation. End moments from a frame analysis go on pinned ends."
                )
            loads.append(Load("moment", clockwise, x, place=place))
    return tuple(loads)


def require_free_to_shorten(supports: Sequence[Support], place: str) -> None:
    """Refuse a thrust on a member whose supports would take it."""
    if len({each.x for each in supports if each.u}) > 1:
        raise InputError(
            f"{place}: N would go straight into the supports, since u is held at more than one "
            "position. Hold u at one only."
        )


def grade_or_strength(
    steel: str | None, fy: float | None, place: str = "fy"
) -> tuple[str | None, float | None]:
    """One of `steel` and `fy`. Both may be given only where fy is the grade's nominal value."""
    if steel not in GRADES or steel is None or fy is None:
        return steel, fy
    if fy != yield_strength(steel):
        raise InputError(f"{place}: fy = {fy:g} MPa contradicts steel = {steel}. Give one of them.")
    return steel, None


def varies(sections: Sequence[SectionAt]) -> bool:
    """Whether the section changes along the member."""
    return any(each.section.plates != sections[0].section.plates for each in sections[1:])


def catalogue_section(name: str) -> Section:
    """The catalogue's section of that name, or an error that suggests others."""
    section = catalogue.find(name)
    if section is None:
        cure = catalogue.cure_for(name)
        raise InputError(f'section "{name[:60]}" is not in the catalogue. {cure}')
    return section


def _sections(
    length: float, section: Section | str | Sequence[SectionAt], end: Section | str | None
) -> tuple[SectionAt, ...]:
    if isinstance(section, str):
        section = catalogue_section(section)
    if isinstance(end, str):
        end = catalogue_section(end)
    if isinstance(section, Section):
        return (SectionAt(0.0, section), SectionAt(length, end or section))
    if end is not None:
        raise InputError("Give section_end or a sequence of sections, not both.")
    return tuple(SectionAt(*each) for each in section)


def _where_P_acts(length: float, supports: Sequence[Support], place: str) -> float:
    """The middle of the one span, or the tip of a cantilever."""
    held = sorted({each.x for each in supports if each.w})
    if held in ([0.0], [length]):
        return length - held[0]
    if held in ([], [0.0, length]):
        return length / 2
    raise InputError(
        f"{place}: P acts at mid-span or at a cantilever's tip, but these supports make neither "
        "one span nor a cantilever. Give it as a point load, with its x, in the Loads table."
    )
