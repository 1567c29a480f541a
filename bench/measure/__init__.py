"""The programs behind bench/performance.md and bench/paper.md."""
