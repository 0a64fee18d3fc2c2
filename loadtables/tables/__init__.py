"""Actions and resistances -> checks -> cells. `kinds` lists the kinds of table."""
