"""What gives an emulator or an adapter its process, its clock and its I/O."""
