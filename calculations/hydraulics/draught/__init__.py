"""Air and gas paths, the stack, fans and exhausters."""
