"""The report for the checking engineer, as PDF or HTML."""
