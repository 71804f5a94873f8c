"""What is stored, in words for staff: shared by the pages, the case file and the exports."""
