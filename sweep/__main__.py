"""`python -m sweep` is `rcsweep`. In a fresh checkout it first installs what it needs."""

import sys

from sweep.common import environment

if __name__ == "__main__":
    if not environment.is_installed():
        start = "from sweep.cli import main; main()"
        sys.exit(environment.run(environment.set_up(), "-c", start, *sys.argv[1:]))
    from sweep.cli import main

    main()
