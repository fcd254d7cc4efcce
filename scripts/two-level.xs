# The fewest product terms: the main job when only PLAs are to be written
default effort; default dont_cares
sop --allow-esop --effort $effort --dont-cares $dont_cares
