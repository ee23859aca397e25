"""Enter from paper: keying the rows of logs that were kept by pencil."""
