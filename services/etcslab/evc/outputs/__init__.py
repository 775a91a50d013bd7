"""The outputs: brake commands, the display, juridical records, reports to the RBC, and data for STMs."""
