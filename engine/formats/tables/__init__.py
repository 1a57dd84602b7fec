"""Anyone's table: reading sheets, finding the table, and mapping its columns onto a dataset."""
