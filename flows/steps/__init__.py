"""What is done to one stored claim, as plain functions that run without Prefect."""
