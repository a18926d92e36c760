"""Runs the named test modules, names each skipped test, and exits with 77 if all were skipped."""

import sys
import unittest

result = unittest.main(module=None, exit=False).result
for test, reason in result.skipped:
    print(f"Skipped test {test.id().split()[0]}: {reason}")
if not result.wasSuccessful() or result.testsRun == 0:
    sys.exit(1)
sys.exit(77 if len(result.skipped) == result.testsRun else 0)
