packages:
  - packages/*
  - tools/*

# Lets `pnpm demo` and `pnpm test` run on a fresh clone.
verifyDepsBeforeRun: install

# Their binaries come as optional dependencies, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
