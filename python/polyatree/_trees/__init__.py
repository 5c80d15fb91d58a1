"""Trees, forests and batches, and what can be asked of one tree."""
