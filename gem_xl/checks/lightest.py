"""The lightest section of a family that passes every combination."""

from collections.abc import Callable, Collection
from dataclasses import replace

from gem_xl.checks.result import check
from gem_xl.errors import InputError, NoAnswer
from gem_xl.model import Member, Model, Section, SectionAt
from gem_xl.model.rules import unknown_name
from gem_xl.model.simple import varies
from gem_xl.sections import catalogue


def lightest(family: str, model: Model, members: Collection[str] | None = None) -> Section:
    """The lightest section of a family, such as "IPE", with which the whole model passes.

    It replaces the section of every member, or of those named. One that tapers in depth keeps the
    depth at its end. Raises `NoAnswer` if no section passes.
    """
    names = [member.name for member in model.members]
    wanted = names if members is None else [members] if isinstance(members, str) else members
    if not wanted:
        raise InputError("Name at least one member to size, or leave members out to size them all.")
    for name in wanted:
        if name not in names:
            raise InputError(f"members: {unknown_name('member', name, names)}")

    def with_section(section: Section) -> Model:
        sized = (_made_of(each, section) if each.name in wanted else each for each in model.members)
        return replace(model, members=tuple(sized))

    return first_passing(family, with_section, utilisation)


def utilisation(model: Model) -> float:
    """The utilisation of a model, if it can go with any section."""
    for name in ("alpha_cr", "M_cr"):
        if getattr(model.options, name) is not None:
            raise InputError(f"{name} belongs to one section. Leave it blank to try others.")
    return check(model).utilisation


def first_passing(
    family: str, with_section: Callable[[Section], Model], rate: Callable[[Model], float]
) -> Section:
    """The first section, from the lightest up, whose model has a utilisation of at most 1.

    Each is tried in turn, since a heavier section is not always a stronger one. One that cannot be
    checked (deeper than the length, or too thick for the grade) is passed over; if none can be,
    the fault is the model's.
    """
    failed, faults = [], []
    for section in catalogue.family(family):
        try:
            U = rate(with_section(section))
        except InputError as error:
            faults.append(error)
            continue
        if U <= 1:
            return section
        failed.append(U)
    if not failed:
        raise InputError(str(faults[0]))
    skipped = ""
    if faults:
        # The cure that follows the cause is for a section that the user chose.
        cause = str(faults[0]).split(". ")[0].rstrip(".")
        skipped = f" {len(faults)} more could not be checked ({cause})."
    raise NoAnswer(
        f"None of the {len(failed)} sections passes: the lowest utilisation is "
        f"{min(failed):.3f}.{skipped}"
    )


def _made_of(member: Member, section: Section) -> Member:
    shapes = [each.section for each in member.sections]
    end = section
    if varies(member.sections):
        if len(shapes) > 2 or shapes[0].plates[1:] != shapes[1].plates[1:]:
            raise InputError(
                f"{f'Member {member.name}' if member.name else 'The member'} has several sections, "
                "which one cannot replace. Make it uniform, or taper only its depth."
            )
        end = replace(section, h=shapes[1].h, name="")
    return replace(member, sections=(SectionAt(0.0, section), SectionAt(member.length, end)))
