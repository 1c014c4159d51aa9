"""Whether a heading is an Arabic or Persian name from the name authority file."""

from dataclasses import dataclass
from typing import Literal

from parallel880.folding import exact_key, loose_key
from parallel880.headings.heading import Heading
from parallel880.names.conventional import conventional

Verdict = Literal["native", "foreign", "subject", "doubtful"]


@dataclass(frozen=True, slots=True)
class Judgement:
    verdict: Verdict
    probability: float  # that it is an Arabic or Persian heading from the name file
    why: str


def judge(heading: Heading) -> Judgement:
    if conventional("person", heading.name, heading.lang):
        return Judgement("native", 0.99, "a known Arabic or Persian name")
    if exact_key(heading.name) != loose_key(heading.name):
        return Judgement("native", 0.9, "has the marks of a romanization")
    return Judgement("doubtful", 0.5, "nothing tells its language")
