"""The text of docs/functions.md, from the declarations."""

from gem_xl.cells.vocabulary.keys import KEYS, Key
from gem_xl.functions.declare import MODEL_HELP, Declaration, declarations
from gem_xl.workbook.functions_sheet import signature
from tools.input_reference import markdown_table

_PAGE = """# Functions

`model…` is any number of ranges and `"label", value` pairs, as [Input](input.md) describes:

    =GEM_CHECK(A5:H60)
    =GEM_UTIL(Model, "temperature", B7)
    =GEM_UTIL("section", "IPE 400", "steel", "S355", "length", 6000, "q", 20)

Several functions on one model cost one solve. For a frame or several combinations they answer for
the governing member in the governing combination. Results are in mm, kN and kN·m.

| When | A numeric function gives | A text or table function gives |
|---|---|---|
| The input is bad | `#VALUE!` | `ERROR: ` and the cause |
| The input is sound, but has no such result | `#N/A` | A text that says so |

A numeric function never answers in text, since `MAX` skips text and a failed check would read as
safe. `GEM_CHECK` and `GEM_MESSAGES` give the cause. A table starts with a header row; it spills in
Excel 365, and elsewhere is entered as an array formula.

## Functions of a model

{of_a_model}

## Functions of plain values

Those of numbers take ranges too, and spill.

{plain}

## Result keys

For `GEM_VALUE`, `GEM_RESULTS` and `gem-xl check --json`. Clauses are those of EN 1993-1-1 unless
another part is named. Keys marked * need no steel grade. Those marked † take further solves, so
only `GEM_VALUE` works them out, unless they are in the verdict: those of 6.3.3 under `Lcr_y`,
`Lcr_z` or `M_cr`, and those of the collapse under `method` = GMNIA. The latter are for the
combination with the lowest α_u.

Under `method` = GMNIA, the keys marked ‡ are still the General Method's, and are no part of the
verdict. `GEM_RESULTS` and the headers of `GEM_STATIONS` then say so, and `GEM_SCHEDULE` leaves them
blank.

{keys}
"""


def _functions(functions: list[Declaration]) -> str:
    rows = [
        (
            f"`{signature(each)}`",
            "<br>".join(
                [each.help]
                + [f"`{a.name}`: {a.help}" for a in each.arguments if a.help != MODEL_HELP]
            ),
        )
        for each in functions
    ]
    return markdown_table(("Function", "Returns"), rows)


def _marked(key: Key) -> str:
    return f"`{key.name}`{' *' * key.elastic}{' †' * key.costly}{' ‡' * key.general}"


def page() -> str:
    """The text of the page."""
    every = declarations()
    of_a_model = [each for each in every if any(a.name == "model" for a in each.arguments)]
    keys = [(_marked(key), key.help, key.unit, key.clause) for key in KEYS.values()]
    return _PAGE.format(
        of_a_model=_functions(of_a_model),
        plain=_functions([each for each in every if each not in of_a_model]),
        keys=markdown_table(("Key", "Meaning", "Unit", "Clause"), keys),
    )
