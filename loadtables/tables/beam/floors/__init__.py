"""The criteria that limit a span whatever its uniform load: concentrated loads and frequency."""
