"""The programs behind bench/performance.md and docs/internals/paper.md."""
