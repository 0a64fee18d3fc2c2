"""AISI S100-16, as first issued. AS/NZS 4600 shares these rules, through `code.Code`."""
