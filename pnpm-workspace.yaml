packages:
  - packages/*
  - bench
  - examples

onlyBuiltDependencies:
  - esbuild
