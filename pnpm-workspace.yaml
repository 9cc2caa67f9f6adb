packages:
  - packages/*
  - tools/*

# Lets `pnpm demo` and `pnpm test` run on a fresh clone.
verifyDepsBeforeRun: install

# esbuild's binary comes as an optional dependency; its install script is not needed.
ignoredBuiltDependencies:
  - esbuild
