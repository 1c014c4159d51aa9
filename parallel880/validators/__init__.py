"""The rules of the instruction sheets, and the checker that runs them."""
