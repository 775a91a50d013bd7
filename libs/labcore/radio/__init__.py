"""The two ends of Euroradio, under the on-board's and the trackside's applications."""
