"""Units, input fields and the checks made on them."""
