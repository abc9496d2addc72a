"""The editions of 2002, and part 3 with its amendment, as a secondary source gives them."""
