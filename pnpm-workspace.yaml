packages:
  - packages/*
  - bench
  - examples

onlyBuiltDependencies:
  - esbuild

# packages/compat-ecosystem runs these libraries on @cypherwire/compat.
overrides:
  neogma>neo4j-driver: workspace:@cypherwire/compat@*
peerDependencyRules:
  allowedVersions:
    "@neo4j/introspector>neo4j-driver": "6"
