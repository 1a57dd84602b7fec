"""Plots: plain descriptions of what to draw, and the widget that draws them."""

import os

# pyqtgraph would pick PyQt6 if that were installed too.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
