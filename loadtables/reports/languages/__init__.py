"""Language files: reading them, the sentences that they translate, and what they lack."""
