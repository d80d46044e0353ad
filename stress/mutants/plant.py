"""Writes the edits of all mutants into the library's source, each behind its switch."""

import re
import sys
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from mutant import Edit, Mutant

SWITCH_VARIABLE = "LOGFUNNEL_MUTANT"
# It includes no header, since it comes before any macro that chooses their features.
SWITCH = f"""#ifndef LF_PLANTED
#define LF_PLANTED
extern char *getenv(const char *);
extern long atol(const char *);
static long lf_planted;
__attribute__((constructor)) static void lf_read_planted(void)
{{
    lf_planted = getenv("{SWITCH_VARIABLE}") ? atol(getenv("{SWITCH_VARIABLE}")) : 0;
}}
#endif
#line 1
"""
DEFINITION = re.compile(r"(\w+)\([^;{}#/]*\)\n\{\n(.*?)^\}", re.MULTILINE | re.DOTALL)
# Parentheses with up to three more levels inside.
ARGUMENTS = r"\((?:[^()]|" * 3 + r"\([^()]*\)" + r")*\)" * 3


@dataclass(frozen=True)
class Span:
    path: Path
    start: int
    end: int


class NoMatch(Exception):
    pass


def switch_of(mutant: Mutant) -> int:
    """It follows from the name, so that a new mutant rebuilds only the files that it edits."""
    return zlib.crc32(mutant.name.encode())


def find_functions(texts: dict[Path, str]) -> dict[str, list[Span]]:
    bodies = defaultdict(list)
    for path, text in texts.items():
        for match in DEFINITION.finditer(text):
            for name in (match[1], f"{path.name}:{match[1]}"):
                bodies[name].append(Span(path, *match.span(2)))
    return bodies


def compile_pattern(pattern: str) -> re.Pattern[str]:
    tokens = re.findall(r"\(\.\.\.\)|\w+|\S", pattern)
    return re.compile(r"\s*".join(
        ARGUMENTS if token == "(...)" else rf"\b{token}\b" if re.match(r"\w", token)
        else re.escape(token) for token in tokens))


def locate(edit: Edit, texts: dict[Path, str], functions: dict[str, list[Span]]) -> Span:
    bodies = functions.get(edit.function, [])
    if len(bodies) != 1:
        raise NoMatch(f"{len(bodies)} functions are named {edit.function}")
    body = bodies[0]
    matches = list(compile_pattern(edit.pattern).finditer(texts[body.path], body.start, body.end))
    if len(matches) != 1:
        raise NoMatch(f"{edit.function} has {len(matches)} matches for {edit.pattern!r}")
    return Span(body.path, *matches[0].span())


def insert(text: str, edits: list[tuple[Span, Edit, int]]) -> str:
    """Where edits meet they nest, with the longer expression outside."""
    openings: dict[int, str] = defaultdict(str)
    closings: dict[int, str] = defaultdict(str)
    for span, edit, switch in sorted(edits, key=lambda each: (each[1].layer, -each[0].end)):
        openings[span.start] += edit.opening.replace("BUG", f"(lf_planted == {switch})")
        closings[span.end] += edit.closing
    for point in sorted({*openings, *closings}, reverse=True):
        text = text[:point] + closings[point] + openings[point] + text[point:]
    return SWITCH + text


def plant(sources: dict[Path, bytes], mutants: list[Mutant]) -> dict[Path, bytes]:
    """The sources with every bug in them. It exits if the source has left any edit behind."""
    texts = {path: content.decode() for path, content in sources.items()
             if path.parts[0] == "src" and path.parts[1] != "mpi" and path.suffix in (".c", ".h")}
    functions = find_functions(texts)
    edits = defaultdict(list)
    errors = []
    for mutant in mutants:
        for edit in mutant.edits:
            try:
                span = locate(edit, texts, functions)
                edits[span.path].append((span, edit, switch_of(mutant)))
            except NoMatch as error:
                errors.append(f"{mutant.name}: {error}")
    if errors:
        sys.exit("\n".join(errors))
    return sources | {path: insert(texts[path], edits[path]).encode() for path in edits}
