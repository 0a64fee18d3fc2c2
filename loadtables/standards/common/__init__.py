"""Rules that several standards share. It imports from none of them."""
