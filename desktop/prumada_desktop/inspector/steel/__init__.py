"""The inspector of steel members and decks."""
