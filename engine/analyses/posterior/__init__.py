"""The posterior of a fit: sampling it, judging the draws, and what is read from them."""
