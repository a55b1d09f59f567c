"""From a job to its results, by whichever theory it needs. Nothing here knows a cell."""
