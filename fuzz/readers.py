"""python -m fuzz.readers FORMAT SECONDS: coverage-guided fuzzing of one reader, by atheris."""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["la_pregunta.formats", "la_pregunta.grammar"]):
    import la_pregunta.formats.detection
    import la_pregunta.formats.opb
    import la_pregunta.formats.pasted
    import la_pregunta.formats.unpacking
    import la_pregunta.grammar.diagnosis  # noqa: F401
    from fuzz.properties import SEEDS, check_reader


def main(format: str, seconds: str) -> None:
    folder = Path("build/fuzz/corpus", format)
    folder.mkdir(parents=True, exist_ok=True)
    for index, seed in enumerate(SEEDS[format]):
        (folder / f"seed{index}").write_text(seed, "utf-8")
    flags = [f"-max_total_time={seconds}", "-max_len=300", "-timeout=60", "-print_final_stats=1"]
    atheris.Setup(
        ["fuzz", str(folder), f"-artifact_prefix=build/fuzz/{format}-", *flags],
        lambda data: check_reader(data, format),
    )
    atheris.Fuzz()


main(*sys.argv[1:])
