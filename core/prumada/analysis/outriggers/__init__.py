"""The outrigger study: a closed-form model beside the whole building."""
