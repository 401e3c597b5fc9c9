"""The separate calculations behind the works' tests. scripts/check_expected_values.py runs them."""
