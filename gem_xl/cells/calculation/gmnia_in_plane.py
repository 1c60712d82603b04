"""Steps 3 to 6 of the General Method under `amplifier` = GMNIA, after Anwar."""

from gem_xl.cells.calculation import collapse
from gem_xl.cells.calculation.in_plane import critical_line, sway_line
from gem_xl.cells.calculation.line import PLATE_PART, Line, Lines
from gem_xl.cells.calculation.text import amount, beside, number
from gem_xl.checks.general.record import GeneralMember, GeneralMethod
from gem_xl.checks.nonlinear.record import Nonlinear

_MOST_PATHS = 4


def nonlinear_steps(
    member: GeneralMember, method: GeneralMethod, record: Nonlinear
) -> dict[str, Lines]:
    """The lines under each of the four headings."""
    return {
        "Step 3. Imperfections": _imperfections(method, record),
        "Step 4. Imperfect shapes tried": collapse.trial_lines(record, _MOST_PATHS),
        "Step 5. Nonlinear analysis in plane": _analysis(member, method, record),
        "Step 6. Amplifier to the characteristic resistance": _amplifier(member, method, record),
    }


def _imperfections(method: GeneralMethod, record: Nonlinear) -> Lines:
    model = method.critical.model
    if model.is_frame:
        yield sway_line(method)
    yield collapse.bow_line(record.governing.bow, model)
    yield collapse.residual_line(record, model)


def _analysis(member: GeneralMember, method: GeneralMethod, record: Nonlinear) -> Lines:
    yield critical_line(method)
    text = "Fibres with no hardening, in the deflected shape, held out of plane"
    yield Line("Analysis", PLATE_PART + "C.6(2)", text, "", "GMNIA")
    yield collapse.peak_line(record)
    N, N_Rk, M, M_Rk, _ = member.amplifier.forces
    numbers = f"N_Ed = {amount(beside(N, N_Rk), 'kN')}; M_Ed = {amount(beside(M, M_Rk), 'kN·m')}"
    yield Line("At the critical section", "", "The forces at α_u, divided by α_u", numbers)


def _amplifier(member: GeneralMember, method: GeneralMethod, record: Nonlinear) -> Lines:
    model = method.critical.model
    yield collapse.limit_line(record)
    yield collapse.yielded_line(record, model)
    formula = "α_ult,k = α_u" + ", for every member of the frame" * model.is_frame
    if not member.amplifier.U_k:
        formula = "α_ult,k: the member carries no force"
    yield Line(
        "Load amplifier", "6.3.4(2); Anwar", formula, "", number(member.amplifier.alpha_ult_k)
    )
