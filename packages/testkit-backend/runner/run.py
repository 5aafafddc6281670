"""Runs TestKit's tests against the backend, and counts the outcomes. See the README."""

import argparse
import collections
import contextlib
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest

PACKAGE = pathlib.Path(__file__).resolve().parent.parent
PASSED, FAILED = "passed", "failed"
BY_DESIGN, UNDECLARED, BY_TESTKIT = "skipped by design", "skipped for a feature", "skipped by TestKit"


class Outcomes(unittest.TextTestResult):
    """Gives each test one outcome, however many subtests it has."""

    def __init__(self, *args, **kwargs):
        super().__init__(*args, **kwargs)
        self.buffer = True
        self.counts = collections.Counter()

    def startTest(self, test):
        super().startTest(test)
        self._skips_before = len(self.skipped)

    def stopTest(self, test):
        reasons = [reason for _, reason in self.skipped[self._skips_before :]]
        if self.failures or self.errors:
            outcome = FAILED
        elif any(reason.startswith("By design") for reason in reasons):
            outcome = BY_DESIGN
        elif any(reason.startswith("Needs support") for reason in reasons):
            outcome = UNDECLARED
        else:
            outcome = BY_TESTKIT if reasons else PASSED
        self._mirrorOutput = False
        super().stopTest(test)
        self.counts[outcome] += 1
        print(f"{outcome}: {test.id()}", *dict.fromkeys(reasons), sep=" | ", flush=True)
        # At once, and not at the end of a long run.
        self.printErrors()
        self.failures.clear()
        self.errors.clear()


def each_test(suite):
    for item in suite:
        yield from each_test(item) if isinstance(item, unittest.TestSuite) else [item]


@contextlib.contextmanager
def backend():
    command = ["node", "--conditions=@cypherwire/source", "--import", "tsx", "src/main.ts"]
    with subprocess.Popen(command, cwd=PACKAGE, stdout=subprocess.PIPE, text=True) as process:
        try:
            if not process.stdout.readline().startswith("Listening"):
                sys.exit("The backend did not start")
            yield
        finally:
            process.terminate()


def use_general_login_scripts():
    """TestKit has no login scripts for ImplicitDefaultArguments without AuthPipelining, so take its general ones."""
    from tests.stub.authorization.test_authorization import AuthorizationBase

    AuthorizationBase.script_fn_with_features = lambda _, script: script


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=pathlib.Path, help="a checkout of TestKit")
    parser.add_argument("suite", choices=["stub", "neo4j"])
    parser.add_argument("pattern", nargs="?", default="", help="run only the tests whose names match")
    parser.add_argument("--shard", default="1/1", help="such as 2/4, for every fourth test from the second")
    args = parser.parse_args()

    os.environ["TEST_DRIVER_NAME"] = "cypherwire"
    os.chdir(args.checkout)
    sys.path.insert(0, os.getcwd())
    import error_mappings
    import stub_servers

    error_mappings.install()
    if args.suite == "stub":
        stub_servers.install()
        use_general_login_scripts()

    found = unittest.TestLoader().discover(f"tests/{args.suite}", top_level_dir=".")
    # A class is found again in each module that imports it.
    tests = {test.id(): test for test in each_test(found) if re.search(args.pattern, test.id())}
    shard, shards = map(int, args.shard.split("/"))
    suite = unittest.TestSuite(list(tests.values())[shard - 1 :: shards])

    # TestKit writes scripts to the temporary directory under fixed names, which shards must not share.
    with backend(), tempfile.TemporaryDirectory() as tempfile.tempdir:
        result = unittest.TextTestRunner(sys.stdout, verbosity=0, resultclass=Outcomes)._makeResult()
        suite.run(result)
    print(", ".join(f"{result.counts[name]} {name}" for name in (PASSED, FAILED, BY_DESIGN, UNDECLARED, BY_TESTKIT)))
    return 1 if result.counts[FAILED] else 0


if __name__ == "__main__":
    sys.exit(main())
