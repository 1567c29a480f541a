"""names.py TOOL LIBRARY FIXTURES: lists what a script can rely on, one fact a line.

names-RELEASE.txt holds the lines that came with that release. Later ones may not lose any.
"""

import ctypes
import json
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

COMMANDS = "fit predict show validate sobol report design suggest probability path options".split()
JSON_CALLS = [
    "fit runs.csv --method lasso -o model.json",
    "show model.json",
    "show transformed.json",
    "show sparse.json",
    "validate model.json --folds 3",
    "validate model.json runs.csv",
    "sobol model.json --samples 64 --group a,b",
    "suggest model.json -n 2 --max-evaluations 100",
    "show categories.json",
    "show learned_geometry.json",
    "show several_responses.json",
    "show reduced_basis.json",
    "show fidelity.json",
    "fit two.csv --responses y,z --method ordinary -o two.json",
    "validate two.json --folds 3",
    "validate two.json two.csv",
    "sobol model.json --samples 64 --sample-from runs",
    "suggest two.json --response y --constraint z<=1 --max-evaluations 100",
    "probability model.json --above 1 --relative-error 0.2",
]
CSV_CALLS = [
    "predict model.json runs.csv",
    "predict model.json runs.csv --keep y",
    "validate model.json runs.csv -o -",
    "design a=0:1 b=2:3 -n 4",
    "suggest model.json a=0:1 b=0.5 --max-evaluations 100",
    "path runs.csv",
    "path runs.csv --refit yes",
    "path runs.csv --print choice",
    "path runs.csv --print curve",
    "predict model.json runs.csv --interval 0.9 --distance",
    "predict two.json two.csv",
    "predict two.json two.csv --interval 0.9",
    "predict two.json two.csv --response z",
    "validate two.json two.csv -o -",
    "design a=1:9:int b=1e-3:1:log c=steel,alu -n 4",
]
FAILING_CALLS = [
    "fit runs.csv --no-such-flag",
    "fit runs.csv --kernel none",
    "fit ragged.csv",
    "show runs.csv",
    "show missing.json",
    "fit runs.csv --max-inputs 1",
    "fit runs.csv --fidelity-column none",
    "predict two.json two.csv --response none",
    "probability model.json",
    "design a=0:1 b=0:1 --constraint a+b>=3",
    "sobol flat.json",
]


class Tool:
    def __init__(self, program: str, folder: Path) -> None:
        self.program, self.folder = Path(program).resolve(), folder

    def run(self, call: str, check: bool = True) -> subprocess.CompletedProcess[str]:
        command = [str(self.program), *call.split()]
        errors = None if check else subprocess.DEVNULL
        return subprocess.run(
            command, cwd=self.folder, stdout=subprocess.PIPE, stderr=errors, text=True, check=check
        )


def options(library_file: str) -> Iterator[str]:
    library = ctypes.CDLL(library_file)

    def read(field: str, index: int) -> str:
        function = getattr(library, f"lkr_option_{field}")
        function.restype, function.argtypes = ctypes.c_char_p, [ctypes.c_int64]
        return str(function(index).decode())

    for index in range(library.lkr_option_count()):
        name, kind, default = (read(field, index) for field in ("name", "type", "default"))
        yield f"option {name}: {kind}, by default {default}"
        yield from (f"option {name} is taken by {scope}" for scope in read("scope", index).split())
        for item in re.split(", | or ", read("range", index)):
            if re.fullmatch(r"\w+", item):
                yield f"option {name} takes {item}"


def flags(tool: Tool) -> Iterator[str]:
    for command in COMMANDS:
        text = tool.run(f"{command} --help").stdout
        for spellings in re.findall(r"^  (-[\w-]+(?:, -[\w-]+)*)", text, re.MULTILINE):
            yield from (f"flag {command} {flag}" for flag in spellings.split(", "))


def keys(value: object, path: str = "") -> Iterator[str]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        yield f"{path} is a list"
        for item in value:
            yield from keys(item, f"{path}[]")
    elif not path.startswith(".warnings"):  # A later release may have nothing to warn of.
        kinds = {str: "text", type(None): "null", bool: "true or false"}
        yield f"{path} is {kinds.get(type(value), 'a number')}"


def outputs(tool: Tool) -> Iterator[str]:
    for call in JSON_CALLS:
        found = keys(json.loads(tool.run(f"{call} --json").stdout))
        yield from (f"key of {call.split()[0]} {key}" for key in found)
    for call in CSV_CALLS:
        yield f"columns of {call}: {tool.run(call).stdout.splitlines()[0]}"
    for call in FAILING_CALLS:
        yield f"exit code of {call}: {tool.run(call, check=False).returncode}"


def main(program: str, library: str, fixtures: str) -> None:
    points = [(i * 0.618034 % 1, i * 0.414214 % 1) for i in range(1, 21)]
    rows = [f"{a},{b},{a * b + math.sin(5 * a)}" for a, b in points]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "runs.csv").write_text("\n".join(["a,b,y", *rows, ""]))
        (folder / "ragged.csv").write_text("\n".join(["a,b,y", *rows, "1,2,3,4", ""]))
        wider = [f"{row},{a + b * b}" for row, (a, b) in zip(rows, points)]
        (folder / "two.csv").write_text("\n".join(["a,b,y,z", *wider, ""]))
        (folder / "flat.csv").write_text("a,y\n0,1\n1,1\n2,1\n3,1\n")
        # Of two files with one name, the older is used.
        for model in sorted(Path(fixtures).glob("v[12]/*.json"), reverse=True):
            (folder / model.name).write_bytes(model.read_bytes())
        tool = Tool(program, folder)
        tool.run("fit flat.csv -o flat.json", check=False)
        print(*sorted({*options(library), *flags(tool), *outputs(tool)}), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
