"""What is known of the files in a results folder: their content, and who wrote them."""
