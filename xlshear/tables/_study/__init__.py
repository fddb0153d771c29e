"""From a dataset to its results: the models run down it, their statistics and their calibration."""
