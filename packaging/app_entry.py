"""Starts the stand-alone app. Its two executables are one program, which tells them apart by name."""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    if sys.platform == "linux":
        # The loader has read this path already. A PDF viewer started from here must not get the app's libraries.
        os.environ.pop("LD_LIBRARY_PATH", None)
        if (original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None)) is not None:
            os.environ["LD_LIBRARY_PATH"] = original
    if Path(sys.executable).stem.lower() == "prumada":
        from prumada.cli import main
    else:
        from prumada_desktop.app import main
    sys.exit(main())
