"""The process that answers Calc: a line of JSON in, a line of JSON out, until its input ends.

A request is `[name, arguments]`. A reply is `{"value": …}` or `{"error": "#VALUE!"}`.
"""

import json
import sys
from typing import Any

from gem_xl.functions.declare import declarations
from gem_xl.hosts.answers import CellError, answer


def reply(line: str) -> dict[str, Any]:
    """The reply to one request."""
    try:
        name, arguments = json.loads(line)
        result = answer(name, arguments)
    except (ValueError, TypeError):
        result = CellError.BAD_INPUT
    return {"error": result.value} if isinstance(result, CellError) else {"value": result}


def main() -> None:
    # A stray print must not be taken for a reply.
    replies = sys.stdout
    sys.stdout = sys.stderr
    declarations()
    print(json.dumps({"value": "ready"}), file=replies, flush=True)
    for line in sys.stdin:
        print(json.dumps(reply(line)), file=replies, flush=True)


if __name__ == "__main__":
    main()
