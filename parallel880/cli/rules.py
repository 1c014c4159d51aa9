"""`parallel880 rules`"""

import click

from parallel880.validators.checker import Checker
from parallel880.validators.examples import example_record
from parallel880.validators.registry import all_rules, named
from parallel880.validators.rule import Rule


@click.command()
@click.argument("ids", metavar="[ID]…", nargs=-1)
def rules(ids: tuple[str, ...]) -> None:
    """List the rules of `check`, or explain one with an example. A prefix lists those that begin with it."""
    names = [name for value in ids for name in value.replace(",", " ").split()]
    picked = named(names) or all_rules()
    if len(picked) <= len(names):
        click.echo("\n\n".join(map(_explained, picked)))
        return
    id_width, source_width = (max(len(getattr(rule, column)) for rule in picked) for column in ("id", "source"))
    for rule in picked:
        fix = "fix" if rule.fix else ""
        click.echo(
            f"{rule.id:{id_width}}  {rule.level:7}  {fix:3}  {rule.source:{source_width}}  {_plain(rule.summary)}"
        )


def _explained(rule: Rule) -> str:
    lines = [f"{rule.id} ({rule.level}; {rule.source})", f"{_plain(rule.summary)}."]
    lines += [f"Fix: {_plain(rule.fix) or 'None, as a cataloguer must decide'}.", "", "Example:"]
    lines += [f"    {line}" for line in rule.example]
    for finding in Checker([rule.id], level=rule.level).check(example_record(rule)):
        lines += [f"  ! {finding.message}", *(f"  → {field}" for field in finding.corrected)]
    return "\n".join(lines)


def _plain(text: str) -> str:
    return (text[:1].upper() + text[1:]).replace("`", "")
