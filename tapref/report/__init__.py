"""Private. Pictures of a result: the page that `tapref explain` writes, and what a notebook shows."""
