"""Runs a command, and prints its output, processor seconds and peak megabytes as JSON.

A child's peak starts from its parent's size, so the benchmark, which is large, cannot measure that itself.
"""

import json
import resource
import subprocess
import sys

output = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, text=True, check=True).stdout
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps({"output": output, "seconds": usage.ru_utime + usage.ru_stime, "megabytes": megabytes}))
