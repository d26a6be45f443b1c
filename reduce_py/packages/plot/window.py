"""A program that shows the figure pickled on its standard input, and says so if it can."""

import pickle
import sys

from matplotlib import pyplot
from matplotlib.figure import Figure


def give_window(figure: Figure) -> None:
    # Before matplotlib 3.11, pyplot gives a window only to a figure that it has made itself.
    pyplot.figure(FigureClass=lambda **_: figure)  # type: ignore[arg-type]


if __name__ == "__main__":
    give_window(shown := pickle.load(sys.stdin.buffer))
    if shown.canvas.required_interactive_framework:
        print("shown", flush=True)
        pyplot.show()
