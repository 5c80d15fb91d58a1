"""The options that commands share, in groups, and what they stand for."""
