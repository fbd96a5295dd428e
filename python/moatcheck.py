"""Serves a Python function as a method for `moatcheck --method-command`.

    import moatcheck
    moatcheck.serve(lambda edges, pairs: {"forest": [(u, v) for u, v, cost in edges]})

moatcheck puts this file on its command's PYTHONPATH. It needs only the standard library.
"""

import json
import numbers
import os
import sys
from decimal import Decimal
from fractions import Fraction

__all__ = ["serve"]


def serve(method, cost=Fraction):
    """Answers each instance on standard input with `method(edges, pairs)`.

    `edges` lists (u, v, cost) and `pairs` lists (s, t). Costs are Fractions, unless `cost` is
    `float`, `int` or another function of a Fraction. Each `--param` arrives as a keyword argument,
    which is a Fraction too.

    The method returns one share for each pair, or a dict with any of "shares", "forest" and "cost".
    A forest lists positions in `edges`, or (u, v). Fractions, ints and Decimals stay exact.
    An exception is reported as the method's failure, and what it prints goes to standard error.
    """
    replies = os.fdopen(os.dup(1), "w")
    # Moving the descriptor also catches what a C extension prints, and what is still buffered.
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    for line in sys.stdin.buffer:
        instance = json.loads(line)
        try:
            edges = [(u, v, _converted(Fraction(exact), cost)) for u, v, exact in instance["edges"]]
            pairs = [tuple(pair) for pair in instance["pairs"]]
            params = {name: Fraction(value) for name, value in instance.get("params", {}).items()}
            reply = json.dumps(_plain(method(edges, pairs, **params)))
        except Exception as error:
            reply = json.dumps({"error": f"{type(error).__name__}: {error}"})
        print(reply, file=replies, flush=True)


def _converted(exact, cost):
    if cost is int and exact.denominator != 1:
        raise ValueError(f"cost=int would round {exact}; add --domain integer-costs")
    return cost(exact)


def _plain(value):
    """What JSON can hold. An exact number becomes a string, since a JSON number counts as a float."""
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, (numbers.Rational, Decimal)):
        return str(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, dict):
        return {str(key): _plain(part) for key, part in value.items()}
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    return [_plain(part) for part in value]
