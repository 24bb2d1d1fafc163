"""The parts of tools/dev/benchmark."""
