"""The More tab, and its pages that belong to no vest."""
