"""The server, its kernels and its template."""
