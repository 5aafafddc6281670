packages:
  - packages/*
  - bench
  - examples

onlyBuiltDependencies:
  - esbuild

# These work without their install scripts, which would compile native code.
ignoredBuiltDependencies:
  - "@nestjs/core"
  - cpu-features
  - msgpackr-extract
  - protobufjs
  - ssh2

updateNotifier: false
# An `npm install` typed in the checkout leaves a node_modules that pnpm must replace.
confirmModulesPurge: false

# packages/compat-ecosystem runs these libraries on @cypherwire/compat.
overrides:
  "@langchain/neo4j>neo4j-driver": workspace:@cypherwire/compat@*
  cypher-query-builder>neo4j-driver: workspace:@cypherwire/compat@*
  neode>neo4j-driver: workspace:@cypherwire/compat@*
  neogma>neo4j-driver: workspace:@cypherwire/compat@*
  nest-neo4j>neo4j-driver: workspace:@cypherwire/compat@*
# nest-neo4j imports these without declaring them.
packageExtensions:
  nest-neo4j:
    peerDependencies:
      "@nestjs/common": "*"
      "@nestjs/config": "*"
      neo4j-driver-core: "*"
      rxjs: "*"
peerDependencyRules:
  allowedVersions:
    "@auth/neo4j-adapter>neo4j-driver": "6"
    "@neo4j/introspector>neo4j-driver": "6"
