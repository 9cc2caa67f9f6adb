"""Where the generators write."""
import json
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def write_fixture(package, name, cases):
    """One case a line, so that a regenerated fixture gives a readable diff."""
    path = ROOT / "packages" / package / "test/fixtures" / f"{name}.json"
    path.parent.mkdir(exist_ok=True)
    lines = ",\n".join(json.dumps(case, separators=(",", ":"), allow_nan=False) for case in cases)
    path.write_text(f"[\n{lines}\n]\n")
