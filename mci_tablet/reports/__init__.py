"""What is shown, worked out once. The screen, the PDFs and the workbook all draw these rows."""
