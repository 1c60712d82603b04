"""What to say of a word that is no label here, where a similar label would be the wrong cure."""

from gem_xl.cells.vocabulary.spelling import key

_ONLY = "Only N, and bending and shear about the major axis, are checked."
_CURES = {
    "M M1 M2 MA MB My moment bending_moment Mmax": "The bending moment is computed from the "
    "loads. Give the end moments as M_start and M_end.",
    "Mz Mz_start Mz_end Vy qy Py": f"Minor-axis actions are not checked. {_ONLY}",
    "T": "Torsion is not checked. For a fire, the label is temperature.",
    "Mx Mt Tt torsion torque": f"Torsion is not checked. {_ONLY}",
    "V Vz Vmax shear shear_force": "Shear is computed from the loads, and checked. Delete the row.",
    "A area Iy Iz It Iw Wel Wpl Wy Wely Wply Wz class section_class": "It is computed from the "
    "section. Delete the row.",
    "G": "G is computed from E and nu. Delete the row.",
    "Ncr Ncry Ncrz C1 C2 kc chi chi_LT chi_z chi_op lambda lambda_op alpha_ult alpha_ultk": "It is "
    "computed from the model. Delete the row; your own alpha_cr or M_cr may be given.",
    "k kz kw Lcr Leff Lb LLT buckling_length effective_length unbraced_length": "Buckling follows "
    "from ends, braces and Restraints. For 6.3.3 you may give Lcr_y and Lcr_z.",
    "self_weight own_weight gk qk dead_load live_load imposed_load": "Loads are design values, and "
    "self-weight is not added. Give q, or the tables Loads and Combinations.",
    "Nt tension compression axial axial_load": "An axial force is N: compression is positive, and "
    "tension negative, unless signs says otherwise.",
    "point line": "A row of Loads needs a header over it, such as type, x, value.",
    "w": "A uniform load is q, and w is a column of Supports.",
    "F": "A point load is P, and an axial force is N.",
    "support supports": "Use ends, or put the header x, u, w, ry under the title.",
    "restraint restraints": "Use braces, or put the header x, z, v, twist under the title.",
}
_BY_WORD = {key(word): cure for words, cure in _CURES.items() for word in words.split()}

_ON_A_MEMBER = "Give member and x: for a node, x = 0 or end of a member that meets it."
_BY_COLUMN = {
    ("Restraints", "node"): f"Restraints lie on members. {_ON_A_MEMBER}",
    ("Sections", "node"): f"Sections lie on members. {_ON_A_MEMBER}",
    ("Sections", "h_end"): "Give each end of a taper its own row, with x and h.",
    ("Supports", "member"): "A frame is supported at nodes: head the column node.",
    **dict.fromkeys(
        [("Supports", name) for name in ("type", "support", "condition", "fixity")],
        "Say what each support holds, under u, w and ry: a pin has u and w fixed, a roller only w, "
        "and a fixed foot all three.",
    ),
    ("Restraints", "type"): "Say what each holds, under v, twist, rz and warp: a fork has v and "
    "twist fixed.",
    ("Members", "length"): "A member's length comes from its nodes. Head the column note.",
    ("Nodes", "y"): "The upward coordinate is z.",
    **dict.fromkeys(
        [("Supports", name) for name in ("v", "twist", "rz", "warp")],
        "Supports act in plane, with u, w and ry. Give this in a Restraints table.",
    ),
    **dict.fromkeys(
        [("Restraints", name) for name in ("u", "w", "ry")],
        "Restraints act out of plane, with v, twist, rz and warp. Give this in a Supports table.",
    ),
}

_MIRRORED = "is fixed at x = 0: measure x from the fixed end, or give a Supports table."
_BY_VALUE = {
    (
        "ends",
        "pinned-fixed pin-fixed hinged-fixed pinned-clamped roller-fixed",
    ): f"propped {_MIRRORED}",
    ("ends", "free-fixed free-clamped"): f"A cantilever {_MIRRORED}",
    ("ends", "pinned-roller pin-roller hinged simple"): "For a simple span write pinned.",
    (
        "ends",
        "fixed-roller fixed-hinged fixed-pin",
    ): "Fixed at x = 0 and pinned at the end is propped.",
    ("type", "pinned pin fixed roller"): "A header with type is one of Loads. Supports have "
    "the columns u, w and ry.",
    ("ry", "pinned pin hinged hinge"): "A pin leaves ry free.",
}


def about_value(name: str, word: str) -> str | None:
    """The cure for a word that engineers give to a label, and that it does not take."""
    cures = (
        cure
        for (label, words), cure in _BY_VALUE.items()
        if label == name and key(word.replace("/", "-")) in map(key, words.split())
    )
    return next(cures, None)


def about_label(word: str) -> str | None:
    """The cure for a symbol that engineers type, with or without "Ed", and that is no label."""
    return _BY_WORD.get(key(word)) or _BY_WORD.get(key(word).replace("ed", "", 1))


def about_column(title: str, name: str) -> str | None:
    """The cure for a column that the table might be expected to have."""
    return _BY_COLUMN.get((title, name))
