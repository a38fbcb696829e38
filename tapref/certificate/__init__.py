"""Private. From Algorithm 1's run to a certified cover: polish, lower bounds and the saved format."""
