"""IS 801:1975, a working-stress standard."""
