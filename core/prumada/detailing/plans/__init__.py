"""Location and formwork plans, and what every plan shares."""
