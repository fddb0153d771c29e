"""What a design code is made of, and the switch between codes."""

import re
from pathlib import Path

import numpy as np
import pytest

import xlshear
from xlshear import InputError
from xlshear._codes import EDITIONS, of_edition
from xlshear._codes.code import CONFIRMED, Code, InForce, Rule
from xlshear._codes.ds60_checks import DS60_CHECKS
from xlshear._codes.eurocode import EUROCODES
from xlshear.algebra.symbols import Symbol
from xlshear.schedule._checks.beams import checked_beams
from xlshear.schedule._checks.walls import checked_walls

CODES = (*EDITIONS.values(), DS60_CHECKS, EUROCODES)
RULES = {each.function.__module__ + name: each for code in CODES for name, each in code.rules.items()}


def code(name, **functions):
    return Code(name, {key: Rule(function, CONFIRMED, ()) for key, function in functions.items()})


BASE = code("base", factor=lambda x: 2 * x, twice=lambda code, x: code.factor(code.factor(x)), same=lambda x: x)
NEXT = BASE.amended("next", code("", factor=lambda x: 3 * x).rules, without=["same"])


@pytest.mark.parametrize("name", RULES)
def test_every_rule_gives_its_clause_and_what_it_asks(name):
    assert re.match(r"(\d+\.\d|EN 199\d-1|DS 60)", RULES[name].clauses)
    assert len(RULES[name].asks.split()) >= 4


def test_every_check_names_a_rule_of_some_code():
    topics = [*checked_walls().topics.values(), *checked_beams().topics.values()]
    assert {check.rule for each in topics for check in each.topic.checks} <= {n for c in CODES for n in c.rules}


def test_no_rule_and_no_check_tests_which_edition_it_is():
    package = Path(xlshear.__file__).parent
    folders = "_codes/aci318_19", "schedule/_building", "schedule/_checks", "schedule/_proposal"
    texts = {path.name: path.read_text("utf-8") for folder in folders for path in (package / folder).glob("*.py")}
    assert [name for name, text in texts.items() if re.search(r'"318-|"Eurocode"|edition *==', text)] == []


def test_an_amended_rule_reaches_the_rules_that_use_it():
    assert [InForce((each, True)).twice(1) for each in (BASE, NEXT)] == [4, 9]


def test_a_column_of_codes_takes_each_rows_own_rule():
    is_next = np.array([False, True])
    in_force = InForce((BASE, ~is_next), (NEXT, is_next))
    assert in_force.twice(1).tolist() == [4, 9]
    assert in_force.has("same").tolist() == [True, False] and in_force.has("factor") is True


def test_a_branch_is_written_only_where_the_codes_differ():
    edition = Symbol("input", "edition")
    assert of_edition(edition).flexural_yield(420.0, False) == 420
    assert isinstance(of_edition(edition).shear_for_hooks(1.0, 2.0), Symbol)


@pytest.mark.parametrize("edition", ["318-99", np.array(["318-19", "318"])])
def test_an_unknown_edition_is_refused(edition):
    with pytest.raises(InputError, match="edition must be one of 318-19"):
        of_edition(edition)


def test_an_unknown_rule_is_refused():
    with pytest.raises(AttributeError, match="no_such_rule"):
        of_edition().no_such_rule()
