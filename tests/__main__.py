"""`python -m tests` installs what the tests need and runs them. Arguments go to pytest."""

import sys

from sweep.common import environment

python = sys.executable if environment.is_installed() else environment.set_up("test")
sys.exit(environment.run(python, "-m", "pytest", *(sys.argv[1:] or ["-n", "auto", "-rs"])))
