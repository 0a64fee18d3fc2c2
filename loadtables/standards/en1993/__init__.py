"""EN 1993-1-3:2006 with AC:2009. An unprefixed clause or equation belongs to that part."""
