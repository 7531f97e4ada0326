"""NBR 8800, steel and composite structures. Clause numbers are those of 2024 unless they say otherwise."""
