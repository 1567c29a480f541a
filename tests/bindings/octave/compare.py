"""compare.py EXPECTED FOUND: fails unless each section of Octave's report is that of C's.

"..." in Octave's stands for what the package does not offer. Where C prints a result as JSON,
Octave prints the values of its struct.
"""

import json
import math
import re
import sys
from collections.abc import Iterator
from pathlib import Path

WITH_JSON = ("@validate ", "@propagate", "@ask", "@tell", "@sharpen", "@front", "@export")


def values_in(tree: object) -> Iterator[str]:
    if isinstance(tree, (dict, list)):
        for item in tree.values() if isinstance(tree, dict) else tree:
            yield from values_in(item)
    else:
        yield str(int(tree) if isinstance(tree, bool) else math.nan if tree is None else tree)


def canonical(word: str) -> str:
    try:
        return float(word).hex()
    except ValueError:
        return word


def sections(name: str) -> Iterator[str]:
    for section in re.split(r"\n(?=@)", Path(name).read_text("utf-8").strip()):
        before, brace, rest = section.partition("{")
        if brace and section.startswith(WITH_JSON):
            section = " ".join([before, *values_in(json.loads(brace + rest))])  # noqa: PLW2901
        yield "".join(f" {canonical(word)} " for word in section.split())


def matches(expected: str, found: str) -> bool:
    if expected == found:
        return True
    return re.fullmatch(".*".join(map(re.escape, found.split(" ... "))), expected) is not None


def main(expected_file: str, found_file: str) -> int:
    pairs = list(zip(sections(expected_file), sections(found_file), strict=True))
    differing = [pair for pair in pairs if not matches(*pair)]
    for expected, found in differing:
        print(f"C has      {expected[:1000]}\nOctave has {found[:1000]}")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
