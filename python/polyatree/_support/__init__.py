"""What knows nothing of trees: checks, errors, files and progress."""
