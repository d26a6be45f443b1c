"""A program that shows the figure pickled on its standard input, and says so if it can."""

import pickle
import sys

from matplotlib import pyplot

if __name__ == "__main__":
    window = pyplot.figure(pickle.load(sys.stdin.buffer))
    if window.canvas.required_interactive_framework:
        print("shown", flush=True)
        pyplot.show()
