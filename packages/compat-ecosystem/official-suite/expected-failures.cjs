/** By reason, the ends of the names of the tests that cannot pass. */
exports.expectedFailures = {
  "reads that driver's internals": [
    'should not decrease active connection count after driver close',
    'should have correct user agent',
    'should sanitize pool setting values in the config',
    'should validate fetch size in the config',
    'should discard closed connections',
    'should discard old connections',
    'should release connection to the pool after run',
    'should release connection to the pool after run failure',
    'should release connection to the pool when result is consumed',
    'should release connection to the pool when result fails',
    'should release connection to the pool when transaction commits',
    'should release connection to the pool when transaction rolls back',
    'should acquire connection for transaction',
    'should acquire connection for query execution',
    'should acquire separate connections for transaction and query execution in different sessions',
  ],
  // `--official` shows it. Most need version 5's `verifyConnectivity`, which gave a value.
  'fails on neo4j-driver 6.3 too': [
    'should set transaction timeout for explicit transactions',
    'should indicate success early on correct credentials',
    'should be possible to pass a realm with basic auth tokens',
    'should be possible to create custom auth tokens',
    'should be possible to create custom auth tokens with additional parameters',
    'temporal types examples Duration',
  ],
  'needs port 80, which the runner replaces': ['should fail with correct error message when connecting to port 80'],
  'a listed difference': ['should give proper error when nesting queries within one session'],
}
