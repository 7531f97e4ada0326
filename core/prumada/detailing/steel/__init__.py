"""The boards of structural steel, and the lists that they share with the report and the workbook."""
