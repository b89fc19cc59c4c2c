"""Runs the tests of the bindings, and ends with their counts in the form that dotnet test gives its own."""
import sys
import unittest
from pathlib import Path

if __name__ == "__main__":
    tests = unittest.defaultTestLoader.discover(str(Path(__file__).parent))
    outcome = unittest.TextTestRunner(stream=sys.stdout).run(tests)
    # A test can fail both in its body and in its clean-up.
    failed = len({test.id() for test, _ in outcome.failures + outcome.errors})
    skipped = len(outcome.skipped) + len(outcome.expectedFailures)
    print(f"succeeded: {outcome.testsRun - failed - skipped}\nfailed: {failed}\nskipped: {skipped}")
    sys.exit(0 if outcome.wasSuccessful() else 1)
