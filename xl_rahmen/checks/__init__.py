"""What is said of a job once it is calculated. Nothing here knows a cell."""
