"""Join codes and agency keys, and the cipher that the link and sealed files derive from them."""
