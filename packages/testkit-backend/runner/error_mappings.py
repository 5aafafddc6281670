"""Says which error Cypherwire raises, at each place where TestKit asks that of a driver by its name.

TestKit has a branch there for each official driver, and fails for any other. This is that branch for ours.
"""

import re
import sys

from nutkit.protocol import DriverError
from tests.shared import TestkitTestCase

# The function of TestKit that asks: the error's class, and a pattern for its code and message.
EXPECTED = {
    "assert_is_authorization_error": ("ClientError", "AuthorizationExpired"),
    "_assert_is_retryable_authorization_error": ("ClientError", "AuthorizationExpired"),
    "assert_is_token_error": ("ClientError", "TokenExpired"),
    "_assert_is_retryable_token_error": ("ClientError", "TokenExpired"),
    "assert_is_unauthorized_error": ("ClientError", "Unauthorized"),
    "_assert_is_retryable_unauthorized_error": ("ClientError", "Unauthorized"),
    "assert_is_security_error": ("ClientError", "Security"),
    "_assert_is_retryable_security_error": ("ClientError", "Security"),
    "assert_is_transient_error": ("TransientError", "TransactionMemoryLimit"),
    "assert_is_random_error": ("ClientError", "ProcedureCallFailed"),
    "_assert_is_client_exception": ("ClientError", "Neo.ClientError"),
    "_assert_is_timeout_exception": ("ConnectionError|OutcomeUnknownError", "ServerSilent|sent nothing"),
    "_assert_connection_error": ("ConnectionError|OutcomeUnknownError", "connection to .* was lost"),
    "_assert_not_exactly_one_record_error": ("ValidationError", "Cypherwire.RowCount"),
    "_assert_result_consumed_exception": ("UsageError", "consume"),
    "_assert_result_out_of_scope_exception": ("UsageError", "consume|rolled back"),
    "_asserts_tx_closed_error": ("UsageError", "transaction"),
    # A transaction keeps its first failure, and later calls reject with that.
    "_assert_is_tx_terminated_exception": ("ClientError|ConnectionError", "Neo.ClientError|ServerSilent"),
}


def install():
    fail = TestkitTestCase.fail

    def fail_unless_mapped(test, msg=None):
        asker = sys._getframe(1)
        if not str(msg).startswith("no error mapping") or asker.f_code.co_name not in EXPECTED:
            fail(test, msg)
        error_class, pattern = EXPECTED[asker.f_code.co_name]
        # The error is held as it is, or by the context of assertRaises.
        held = (getattr(value, "exception", value) for value in asker.f_locals.values())
        error = next(value for value in held if isinstance(value, DriverError))
        test.assertTrue(re.fullmatch(error_class, error.errorType), f"Expected {error_class}, but got {error}")
        test.assertRegex(f"{error.code} {error.msg}", pattern)

    TestkitTestCase.fail = fail_unless_mapped
