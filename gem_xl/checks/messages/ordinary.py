"""What 6.3.3 assumes when it is in the verdict."""

from collections.abc import Iterator

from gem_xl.checks.ordinary.clauses import Uniform, own_values, sways


def assumptions(uniform: Uniform) -> Iterator[str]:
    """The texts for a check by 6.3.3, over all its combinations."""
    pieces = uniform.pieces
    members = uniform.members
    options = members[0].model.options
    own = own_values(options)
    solved = [name for name in ("Lcr_y", "Lcr_z", "M_cr") if name not in own]
    method = "The nonlinear analysis" if options.method == "GMNIA" else "The General Method"
    yield (
        f"With {', '.join(own)} given, 6.3.3 is in the verdict: Annex {options.k_factors}, "
        f"ltb = {options.ltb}, first-order forces. {method} takes no notice of "
        f"{'it' if len(own) == 1 else 'them'}, and must pass as well."
    )
    yield (
        f"For 6.3.3, {', '.join([*solved, 'N_cr,T'])} {'follow' if solved else 'follows'} from "
        f"the supports and restraints{'' if options.alpha_cr is None else ', not from alpha_cr'}."
    )
    if options.M_cr and len(members) > 1:
        yield "The one M_cr stands for every combination, whatever its moment diagram."
    if options.M_cr and len(members[0].segments) > 1:
        yield "M_cr goes with the largest moment, and in proportion with that of each segment."
    if any(each.M and sways(each, span) for each in members for span in each.spans):
        yield (
            "A span with an end that can move, or with Lcr_y above its length, has a sway mode: "
            "C_my is at least 0.9."
        )
    if any(segment.M and not segment.regular for each in members for segment in each.segments):
        yield "A segment with a free end or a partial restraint gets no credit for its diagram."
    if options.ltb == "Taras" and any(p.LT.M_Ed and p.LT.curve != "Taras" for p in pieces):
        yield "6.3.2.2 stands for Taras's curves under curve_LT, or in a segment not on forks."
    if any(each.in_tension and each.M for each in members):
        yield "6.3.3 gets no credit for tension, and Eq. 6.54 then covers the bending."
