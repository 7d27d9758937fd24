"""Validates an SBML file with libSBML, solves it with SciPy and prints CSV.

Usage: solve_sbml.py FILE START UNTIL. SBML's clock starts at 0, so START is added to its times.
"""
import math
import operator
import sys
from functools import reduce

import libsbml
from numpy import linspace
from scipy.integrate import solve_ivp

FUNCTIONS = {
    "plus": lambda *terms: sum(terms),
    "minus": lambda a, b=None: -a if b is None else a - b,
    "times": lambda *factors: reduce(operator.mul, factors),
    "divide": operator.truediv,
    "power": operator.pow,
    "root": lambda degree, x: x ** (1 / degree),
    "log": lambda base, x: math.log(x, base),
    "ln": math.log,
    "ceiling": math.ceil,
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "abs": abs,
    "min": min,
    "max": max,
    "lt": operator.lt,
    "leq": operator.le,
    "gt": operator.gt,
    "geq": operator.ge,
    "and": lambda a, b: a and b,
    "or": lambda a, b: a or b,
    "not": operator.not_,
    "piecewise": lambda yes, condition, no: yes if condition else no,
}


def compiled(node):
    """A function of the values by name, for a tree that libSBML has parsed."""
    if node.isNumber():
        number = node.getValue()
        return lambda values: number
    name = node.getOperatorName() if node.isOperator() else node.getName()
    if node.isName():
        return lambda values: values[name]
    function = FUNCTIONS.get(name) or getattr(math, name)
    args = [compiled(node.getChild(k)) for k in range(node.getNumChildren())]
    return lambda values: function(*(arg(values) for arg in args))


def main(path, start, until):
    document = libsbml.readSBMLFromFile(path)
    document.checkInternalConsistency()
    document.checkConsistency()
    errors = [document.getError(k) for k in range(document.getNumErrors())]
    faults = [error.getMessage() for error in errors if error.isError() or error.isFatal()]
    if faults:
        sys.exit("\n".join(faults))

    model = document.getModel()
    names = [species.getId() for species in model.getListOfSpecies()]
    values = {one.getId(): one.getValue() for one in model.getListOfParameters()}
    values.update({one.getId(): one.getInitialAmount() for one in model.getListOfSpecies()}, time=0)
    for assignment in model.getListOfInitialAssignments():
        values[assignment.getSymbol()] = compiled(assignment.getMath())(values)
    rules = [(rule, compiled(rule.getMath())) for rule in model.getListOfRules()]
    definitions = [(rule.getVariable(), formula) for rule, formula in rules if rule.isAssignment()]
    rates = {rule.getVariable(): formula for rule, formula in rules if rule.isRate()}
    missing = [name for name, value in values.items() if math.isnan(value) and name not in dict(definitions)]
    if missing:
        sys.exit("No value for " + ", ".join(missing))

    def rhs(t, y):
        values.update(zip(names, y), time=t)
        for name, formula in definitions:
            values[name] = formula(values)
        return [rates[name](values) for name in names]

    times = linspace(0, until - start, 101)
    solution = solve_ivp(rhs, (0, times[-1]), [values[name] for name in names], method="LSODA",
                         t_eval=times, rtol=1e-9, atol=1e-12, max_step=times[1])
    print(",".join(["time", *names]))
    for t, y in zip(times, solution.y.T):
        print(",".join("%.15g" % value for value in [start + t, *y]))


main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
