"""The desktop planner."""

import os

# pyqtgraph and QtAwesome would otherwise take whichever Qt binding they find first.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
os.environ["QT_API"] = "pyside6"
