"""The design of each kind of member, as the window shows it."""
