import type { Message } from './channel.js'

export interface Skip {
  readonly reason: string
  /** Each is matched against a test's full name, such as `stub.retry.test_retry.TestRetry.test_read`. */
  readonly tests: readonly RegExp[]
  /** Narrows the skip to some of the subtests, by their arguments. */
  readonly only?: (subtest: Readonly<Record<string, unknown>>) => boolean
}

/** Every deliberate difference from what TestKit expects. A fault of the driver never belongs here. */
export const skips: readonly Skip[] = [
  {
    reason: 'Results never interleave on the server: an earlier one is buffered before the next statement is sent.',
    tests: [
      /TestIterationTxRun\.test_nested$/,
      /test_uses_implicit_default_arguments_multi_query_nested$/,
      /test_should_prevent_(pull|discard)_after_tx_termination_on_run$/,
      /test_should_prevent_pull_after_tx_termination_on_pull$/,
    ],
  },
  {
    reason: "Closing a session buffers its unread rows, which stay readable. TestKit's results here are endless.",
    tests: [
      /test_discards_on_session_close$/,
      /test_(discard|rollback_tx)_on_session_close_(untouched|unfinished)_result$/,
      /test_should_(drop_connection|be_able_to_use_current_sessions)_after_AuthorizationExpired$/,
    ],
  },
  {
    reason: "A commit buffers the unread rows, which stay readable. TestKit's results here are endless.",
    tests: [/test_result_is_invalid_after_tx_ends_tx_(func|run)$/],
  },
  {
    reason: 'A rollback is safe to repeat, and hides no earlier error: it rejects only if the work may be committed.',
    tests: [
      /_on_rollback_using_tx_run$/,
      /test_should_error_on_rollback_failure_using_/,
      /test_should_not_rollback_a_rollbacked_tx$/,
    ],
  },
  {
    reason: 'A rollback is safe to repeat.',
    tests: [/test_unmanaged_tx_raises_tx_closed_exec$/],
    only: (subtest) => subtest.first_action !== 'commit' && subtest.second_action === 'rollback',
  },
  {
    reason: 'A stopping server answers COMMIT with a transient error for writes that it keeps, so that is not rerun.',
    tests: [
      /TestRetry(Clustering)?\.test_retry_(database_unavailable|made_up_transient)$/,
      /test_should_retry_write_until_success_with_leader_shutdown_during_tx_using_tx_function$/,
    ],
  },
  {
    reason: "A session's own login also works before Bolt 5.1, on a connection of its own.",
    tests: [/TestUserSwitchingV5x0\.test_read_with_switch/, /TestVerifyAuthenticationV5x0\.test_is_not_supported$/],
  },
  {
    reason: 'The auth manager is asked once for each use of a connection, also when that must be replaced.',
    tests: [/TestAuthTokenManager5x0\.test_dynamic_auth_manager$/],
  },
  {
    reason: 'There is one kind of auth provider, and it is asked again after TokenExpired whatever it gave.',
    tests: [/test_no_retry_with_basic_manager$/],
  },
  {
    reason: 'There is one kind of auth provider, and it is asked again after TokenExpired whatever it gave.',
    tests: [/TestBasicAuthManager5x\d\.test_(handles_unknown_auth|renewing_on_expiration_error)$/],
    only: (subtest) => subtest.error === 'token_expired',
  },
  {
    reason: '`connectTimeout` also limits the handshake and the login.',
    tests: [/test_should_encompass_the_version_handshake_in_time$/],
  },
  {
    reason: 'The driver sends no telemetry.',
    tests: [/\.telemetry\..*_retry$/],
  },
  {
    reason: 'The driver sends no telemetry.',
    tests: [/\.telemetry\./],
    only: (subtest) => subtest.server_telemetry_enabled === true && subtest.driver_telemetry_disabled !== true,
  },
  {
    reason: 'Any server that speaks Bolt is welcome, whatever it calls itself.',
    tests: [/test_should_reject_server_using_verify_connectivity_bolt_\dx\d$/],
  },
  {
    reason: 'Any server that speaks Bolt is welcome, whatever it calls itself.',
    tests: [/TestProtocolVersions\.test_server_agent$/],
    only: (subtest) => !String(subtest.agent).startsWith('Neo4j/'),
  },
  {
    reason: 'An empty query is refused before it is sent.',
    tests: [/TestSessionRunParameters\.test_empty_query$/],
  },
  {
    reason: 'An error has a GQL status only if the server sent one.',
    tests: [/TestError5x6\.test_error$/],
  },
  {
    reason: 'An unknown query type in a summary is left out: it must not make a committed statement fail.',
    tests: [/test_invalid_query_type$/],
  },
  {
    reason: 'A summary always has a list of notifications, if only an empty one.',
    tests: [/TestSummaryNotifications4x4\.test_no_notifications$/],
  },
  {
    reason: 'The driver asks for the next batch ahead of its reader, so a late consume() comes after a second PULL.',
    tests: [/test_no_reset_on_clean_connection$/],
    only: (subtest) => subtest.consume === true,
  },
  {
    reason: 'Neo4j 4.0 to 4.2 is asked again if it settles for Bolt 3, since it may not have read the ranges.',
    tests: [/TestProtocolVersions\.test_server_agent$/],
    only: (subtest) => subtest.version === '3' && subtest.agent === 'Neo4j/4.1.0',
  },
  {
    reason: 'The driver refuses the URL as it should, but the test then breaks for any driver that it does not know.',
    tests: [/test_direct_connection_with_url_params$/],
  },
  {
    reason: 'The resolver is for seed routers, and a bolt:// URL has none.',
    tests: [/TestDirectDriver\.test_custom_resolver$/],
  },
  {
    reason: 'The driver takes the newest Bolt that a server has, and TestKit knows of none after 5.6.',
    tests: [/TestSummary\.test_protocol_version_information$/],
  },
  {
    reason: "Historical offsets keep their seconds, as on the server. TestKit's zone library rounds them to minutes.",
    tests: [/test_should_echo_all_timezone_ids$/],
    only(subtest) {
      const { year, timezone_id: zone } = (subtest.dt as Message<{ year: number; timezone_id: string }>).data
      return year === 1 || (year === 1970 && zone === 'Africa/Monrovia')
    },
  },
]
