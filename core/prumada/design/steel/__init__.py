"""Steel members, composite beams and decks, to NBR 8800."""
