"""Pages and tiles that several vests use."""
