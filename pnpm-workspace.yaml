packages:
  - packages/*
  - bench
  - examples

onlyBuiltDependencies:
  - esbuild

# These work without their install scripts, which would compile native code.
ignoredBuiltDependencies:
  - cpu-features
  - msgpackr-extract
  - protobufjs
  - ssh2

updateNotifier: false
# An `npm install` typed in the checkout leaves a node_modules that pnpm must replace.
confirmModulesPurge: false

# packages/compat-ecosystem runs these libraries on @cypherwire/compat.
overrides:
  neogma>neo4j-driver: workspace:@cypherwire/compat@*
peerDependencyRules:
  allowedVersions:
    "@neo4j/introspector>neo4j-driver": "6"
