"""`python -m buckling_widgets`, for a machine where the command is not on the path."""

from .cli import main

raise SystemExit(main())
