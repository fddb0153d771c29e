"""The manual's table of checks and rules, from their own declarations. build_reference.py writes it."""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby

from xlshear._codes import EDITIONS, FIRST_EDITION
from xlshear._codes.code import Rule
from xlshear._codes.ds60_checks import DS60_CHECKS
from xlshear._codes.eurocode import EUROCODES
from xlshear.schedule._checks.beams import checked_beams
from xlshear.schedule._checks.findings import TopicFindings
from xlshear.schedule._checks.walls import checked_walls

Table = Callable[[Sequence[str], Iterable[Sequence[str]]], str]
_BASE = EDITIONS[FIRST_EDITION]
_OTHERS = (*(code for code in EDITIONS.values() if code is not _BASE), DS60_CHECKS, EUROCODES)
_SYMBOLS = ("fc", "fy", "hx", "du", "tw", "lw", "hu", "k", "c", "d")  # which keep their small letter
_INTRODUCTION = (
    "The checks that a schedule makes, and the rules behind them. [The design rules](../design-rules.md) explains the "
    "marks. Values are in mm and MPa: US units take the inch-pound edition's own. Each rule's name is that of its "
    "function, in the folder `xlshear/_codes`."
)


def _checks(topics: Mapping[str, TopicFindings], table: Table) -> str:
    def first_with(name: str) -> Rule:
        return next(code.rules[name] for code in (_BASE, *_OTHERS) if name in code.rules)

    rows = (
        (check.label, check.fails_as, first_with(check.rule).clauses, f"`{check.rule}`")
        for each in topics.values()
        for check in each.topic.checks
    )
    return table(("Check", "A failure reads", "Clause", "Rule"), rows)


def _rules(rules: Iterable[tuple[str, Rule]], table: Table) -> str:
    def sentence(rule: Rule) -> str:
        first = rule.asks.split()[0]
        asks = rule.asks[0].upper() + rule.asks[1:] if first.isascii() and first not in _SYMBOLS else rule.asks
        return " ".join([asks, *rule.paragraphs[1:]]).replace("Ours:", "**Ours:**")

    rows = ((rule.clauses, sentence(rule), rule.mark, f"`{name}`") for name, rule in rules)
    return table(("Clause", "What it asks", "Mark", "Rule"), rows)


def rules_page(table: Table) -> list[str]:
    parts = ["# Checks and rules", _INTRODUCTION]
    parts += ["## The checks of a wall", _checks(checked_walls().topics, table)]
    parts += ["## The checks of a coupling beam", _checks(checked_beams().topics, table), f"## {_BASE.name}"]
    for module, rules in groupby(_BASE.rules.items(), lambda pair: pair[1].function.__module__):
        parts += [f"### {(sys.modules[module].__doc__ or '').splitlines()[0]}", _rules(rules, table)]
    for code in _OTHERS:
        own = [(name, rule) for name, rule in code.rules.items() if _BASE.rules.get(name) is not rule]
        parts += [f"## {code.name}", (sys.modules[own[0][1].function.__module__].__doc__ or "").strip()]
        parts.append(_rules(own, table))
    return parts
