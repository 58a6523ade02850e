"""What several subjects draw: supports, frames, columns and diagrams."""
