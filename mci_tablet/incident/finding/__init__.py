"""Finding people: those asked for, named walk-ins and uninjured, and who may be whom."""
