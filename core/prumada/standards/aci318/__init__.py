"""ACI 318-14, for slender wall panels."""
