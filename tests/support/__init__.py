"""Plain twins and statistical checks that the tests share. Nothing here is fast."""
