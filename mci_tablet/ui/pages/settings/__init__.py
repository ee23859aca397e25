"""Every setting, by touch. Each is saved as it is changed."""
