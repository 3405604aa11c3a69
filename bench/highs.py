"""Solves OPB models, of the form that `wedpipe convert` writes, with HiGHS.

Usage: highs.py SECONDS FILE...

Prints a line for each: "answer", SciPy's status, the optimum, and the CPU time
of the solver alone, without that of starting Python and reading the model.
"""

import os
import signal
import sys
import time

import numpy
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix

OUT_OF_TIME = 1


def solve(path, limit):
    with open(path) as model:
        objective, *equations = (line.split() for line in model if not line.startswith("*"))
    weights = numpy.zeros(len(equations))  # one for each vertex, since none is forbidden
    for weight, variable in zip(objective[1:-1:2], objective[2:-1:2]):
        weights[int(variable[1:]) - 1] = int(weight)
    entries = [(row, int(word[1:]) - 1) for row, words in enumerate(equations) for word in words[1:-3:2]]
    matrix = csr_matrix((numpy.ones(len(entries)), tuple(zip(*entries))))

    # HiGHS counts wall time, and can overrun it. This signal ends the process.
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = time.process_time()
    result = milp(
        weights,
        constraints=LinearConstraint(matrix, 1, 1),
        integrality=numpy.ones(len(weights)),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    print("answer", result.status, round(result.fun or 0), time.process_time() - start, flush=True)


for path in sys.argv[2:]:
    if os.fork() == 0:
        solve(path, float(sys.argv[1]))
        os._exit(0)
    if os.waitstatus_to_exitcode(os.wait()[1]) == -signal.SIGPROF:
        print("answer", OUT_OF_TIME, 0, 0, flush=True)
