"""Reading, matching, evaluating and judging tables of members."""
