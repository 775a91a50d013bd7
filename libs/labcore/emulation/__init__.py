"""What every emulator is made of, with its faults and liberties."""
