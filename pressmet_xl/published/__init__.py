"""The papers' printed figures, and where each stands in our workbooks."""
