"""Solves a pairwise zero-sum scenario by the interior-point method of HiGHS, and prints its processor seconds.

The programme minimises the sum of the players' best payoffs w, subject to A x <= w and each strategy adding up to 1.
"""

import json
import sys
import time

import numpy as np
from scipy import optimize, sparse

with open(sys.argv[1], encoding="utf-8") as file:
    game = json.load(file)["game"]
counts = [len(player["actions"]) for player in game["players"]]
first = np.cumsum([0] + counts)
size, players = first[-1], len(counts)

rows, columns, entries = [], [], []
for edge in game["edges"]:
    for (row, column), entry in np.ndenumerate(edge["payoff"]):
        rows.append(first[edge["from"]] + row)
        columns.append(first[edge["to"]] + column)
        entries.append(entry)
half = sparse.csr_matrix((entries, (rows, columns)), shape=(size, size))
owners = sparse.csr_matrix((np.ones(size), (np.arange(size), np.repeat(np.arange(players), counts))))
programme = {
    "c": np.r_[np.zeros(size), np.ones(players)],
    "A_ub": sparse.hstack([half - half.T, -owners]),
    "b_ub": np.zeros(size),
    "A_eq": sparse.hstack([owners.T, sparse.csr_matrix((players, players))]),
    "b_eq": np.ones(players),
    "bounds": [(0, None)] * size + [(None, None)] * players,
}

began = time.process_time()
result = optimize.linprog(method="highs-ipm", **programme)
seconds = time.process_time() - began
if not result.success or abs(result.fun) > 1e-6:
    sys.exit(f"HiGHS found no equilibrium: {result.message}")
print(seconds)
