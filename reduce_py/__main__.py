"""`python -m reduce_py` is the `reduce-py` command."""

import sys

from reduce_py.cli import main

sys.exit(main())
