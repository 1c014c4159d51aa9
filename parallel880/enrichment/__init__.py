"""The way of a record through picking, finding, deciding and linking."""
