"""AS/NZS 4600:2018. It holds only what differs from the rules of the `aisi` package."""
