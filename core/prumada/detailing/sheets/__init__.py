"""Paper, frames and title blocks, and how details are laid on them."""
