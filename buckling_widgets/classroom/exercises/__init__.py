"""A problem of each student's own: setting it, checking it, and marking what is handed in."""
