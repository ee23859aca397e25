"""Work that goes on in the background, such as backups and the link. Each service is reached with `session.service`."""
