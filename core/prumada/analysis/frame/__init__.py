"""Steel beams and bars as a space frame, hung on the joints of the building."""
